# Reads an lcov file. Prints the lines reached in each module, and the public functions not reached.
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
    lines[module]++
    lines["all"]++
    if ($3 > 0) {
        reached[module]++
        reached["all"]++
    }
    if (match(source[$2], /^\t*pub (const )?fn [a-z0-9_]+/)) {
        public++
        name = substr(source[$2], 1, RLENGTH)
        sub(/.* /, "", name)
        if ($3 == 0) missed[++misses] = file ":" $2 " " name
    }
}

END {
    order[++modules] = "all"
    printf "%-14s %7s %8s %7s\n", "module", "lines", "reached", "share"
    for (i = 1; i <= modules; i++) {
        m = order[i]
        printf "%-14s %7d %8d %6.1f%%\n", m, lines[m], reached[m], 100 * reached[m] / lines[m]
    }
    printf "\nPublic functions reached: %d of %d\n", public - misses, public
    for (i = 1; i <= misses; i++) print "  not " missed[i]
}
