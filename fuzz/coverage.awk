# Reads an lcov file, which may list a line many times.
# Prints the lines reached in each module, and the public functions not reached.
BEGIN { FS = "[:,]" }

/^SF:/ {
    path = substr($0, 4)
    file = substr(path, length(root) + 1)
    split(file, parts, "[/.]")
    module = parts[2]
    if (!(module in lines)) order[++modules] = module
    count = 0
    while ((getline line < path) > 0) source[++count] = line
    close(path)
}

/^DA:/ {
    place = file ":" $2
    if (!(place in is_reached)) {
        is_reached[place] = 0
        lines[module]++
        lines["all"]++
        if (match(source[$2], /^\t*pub (const )?fn [a-z0-9_]+/)) {
            places[++public] = place
            names[public] = substr(source[$2], 1, RLENGTH)
            sub(/.* /, "", names[public])
        }
    }
    if ($3 > 0 && !is_reached[place]) {
        is_reached[place] = 1
        reached[module]++
        reached["all"]++
    }
}

END {
    order[++modules] = "all"
    printf "%-14s %7s %8s %7s\n", "module", "lines", "reached", "share"
    for (i = 1; i <= modules; i++) {
        m = order[i]
        printf "%-14s %7d %8d %6.1f%%\n", m, lines[m], reached[m], 100 * reached[m] / lines[m]
    }
    for (i = 1; i <= public; i++) if (!is_reached[places[i]]) missed[++misses] = places[i] " " names[i]
    printf "\nPublic functions reached: %d of %d\n", public - misses, public
    for (i = 1; i <= misses; i++) print "  not " missed[i]
}
