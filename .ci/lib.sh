# shellcheck shell=bash
# What every CI step starts from: strict mode, the project's root, and a few helpers.
set -euo pipefail
shopt -s inherit_errexit
cd "$(dirname "${BASH_SOURCE[0]}")/.."

ROOT=$PWD
export PRIMEKIT=$PWD/target/release/primekit
# The release that every change must stay compatible with.
RELEASE=6321068
# Other people's test files, in public/ of this folder, are checked where they are present.
export PRIMEKIT_VECTORS=${PRIMEKIT_VECTORS:-$PWD/../shared/vectors}
export CARGO_INCREMENTAL=0
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# Says that a check was left out. The summary repeats it.
not_run() {
    echo "NOT RUN: $*"
}

# Whether this is `.ci/run --long`.
is_long() {
    [ -n "${PRIMEKIT_LONG:-}" ]
}

# finds_nothing MESSAGE COMMAND...: a grep that must run and match nothing. `! grep` would pass if it broke.
finds_nothing() {
    local status=0
    "${@:2}" || status=$?
    [ $status != 0 ] || fail "$1"
    [ $status = 1 ] || fail "status $status from: ${*:2}"
}

# chosen_tests "NAME..." COMMAND...: runs the tests whose names hold a NAME, and each NAME must find one.
# The command ends where the test harness's arguments go, as in `cargo test --`.
chosen_tests() {
    local name names
    read -ra names <<<"${1//$'\n'/ }"
    "${@:2}" --format pretty --color never "${names[@]}" | tee "$SCRATCH/tests-run"
    for name in "${names[@]}"; do
        grep -q "^test [^ ]*$name.* ok$" "$SCRATCH/tests-run" || fail "no test with $name in its name was run"
    done
}

# Builds $PRIMEKIT, and the optimized library beside it. Steps share the one build.
need_command() {
    cargo build -q --locked --release --features cli --manifest-path "$ROOT/Cargo.toml" --target-dir "$ROOT/target"
}

# unpack_release FOLDER: the files of the release.
unpack_release() {
    git -C "$ROOT" cat-file -e "$RELEASE^{commit}" 2>/dev/null ||
        fail "this needs the release, commit $RELEASE, in the history; in a shallow clone run: git fetch --unshallow"
    mkdir -p "$1"
    git -C "$ROOT" archive $RELEASE | tar -xC "$1"
}

# Runs a command while no other step is installing anything.
installing() {
    (flock 9 && "$@") 9<"$ROOT/.ci/lib.sh"
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

update_package_lists() {
    local marker=${PACKAGE_LISTS_UPDATED:-$SCRATCH/package-lists-updated}
    [ ! -e "$marker" ] || return 0
    installing as_root apt-get update -qq
    touch "$marker"
}

# Installs those of the named Debian packages that are missing.
need_packages() {
    local package missing=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    update_package_lists
    installing as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}
