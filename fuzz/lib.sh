# shellcheck shell=bash
# What `campaign` and `planted` share: building the targets, and running one.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
export LC_ALL=C

HOST=$(rustc -vV | sed -n 's/^host: //p')
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT

fail() {
    echo "${0##*/}: $*" >&2
    exit 2
}

all_targets() {
    sed -n 's|^path = "fuzz_targets/\(.*\)\.rs"|\1|p' fuzz/Cargo.toml
}

require_target() {
    [ -f "fuzz/fuzz_targets/$1.rs" ] || fail "no target \"$1\"; choose from $(all_targets | xargs)"
}

# The folder of the programs that `build KIND` makes.
programs() {
    echo "fuzz/target/$1/$HOST/release"
}

# build KIND PACKAGE TARGET...: KIND is plain, asan, coverage or planted.
#
# Comparisons are not traced: that would slow each carry, and the targets build their own hard values.
build() {
    local kind=$1 package=$2 cargo=(cargo) features=() flags="--cfg fuzzing" instrumentation
    shift 2
    # On its own, this target is spared most of the build.
    [ "$*" != words ] || features=(--no-default-features --features kernels)
    instrumentation="-Cpasses=sancov-module $(printf -- '-Cllvm-args=-sanitizer-coverage-%s ' level=3 inline-8bit-counters pc-table)"
    case $kind in
    asan) cargo=(rustup run nightly cargo) flags+=" -Zsanitizer=address" ;;
    coverage) instrumentation="-Cinstrument-coverage -Copt-level=1" ;;
    planted) instrumentation+=" --cap-lints=allow" ;;
    esac
    RUSTC_WRAPPER=$PWD/fuzz/instrument FUZZ_INSTRUMENTATION=$instrumentation RUSTFLAGS="$flags ${RUSTFLAGS:-}" \
        "${cargo[@]}" build -q --release --locked --manifest-path "$package/Cargo.toml" \
        --target "$HOST" --target-dir "fuzz/target/$kind" ${features[@]+"${features[@]}"} "${@/#/--bin=}"
}

# run_fuzzer PROGRAM LOG CORPUS OPTION...: fuzzes from the corpus and the seeds. The last line of
# the log is the CPU time.
run_fuzzer() {
    local program=$1 log=$2 corpus=$3 target=${1##*/} TIMEFORMAT='cpu %U %S'
    shift 3
    [ ! -f "fuzz/dictionaries/$target.dict" ] || set -- "-dict=fuzz/dictionaries/$target.dict" "$@"
    { time "$program" -max_len=4096 -timeout=120 -report_slow_units=120 -entropic_scale_per_exec_time=1 \
        -print_final_stats=1 "$@" "$corpus" "fuzz/seeds/$target"; } >"$log" 2>&1
}

cpu_seconds() {
    awk '$1 == "cpu" { sum += $2 + $3 } END { printf "%.1f", sum }' "$@"
}

# The inputs that failed in these logs.
failed_inputs() {
    sed -n 's/.*Test unit written to //p' "$@" | sort -u
}
