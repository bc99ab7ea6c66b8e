# shellcheck shell=bash
# The harness of the end-to-end tests. A script in tests/e2e/ sources it, defines functions named
# test_*, and ends with `run_tests "$@"`; arguments pick tests by name. Each test runs under `set -e`
# in an empty folder of its own, with the program on PATH as a100.
#
# Settings: A100 (the program), A100_TSPLIB and A100_SHARED (published data), and A100_SANITIZED
# (set if the program is built with a sanitizer).

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
A100=$(realpath "${A100:-$ROOT/build/a100}")
PATH=$(dirname "$A100"):$PATH
A100_TSPLIB=$(realpath -m "${A100_TSPLIB:-$ROOT/tsplib}")
A100_SHARED=${A100_SHARED:+$(realpath -m "$A100_SHARED")}
SAMPLES=$ROOT/tsplib/samples
export SAMPLES
readonly SKIPPED=77

fail() {
    echo "$*" >&2
    exit 1
}

skip() {
    echo "$*" >&2
    exit $SKIPPED
}

# need_published SETTING FILE: skips unless the folder that the setting names holds the file.
need_published() {
    [[ -n ${!1} && -e ${!1}/$2 ]] || skip "set $1 to a folder that holds $2"
}

need_plain_build() {
    [[ -z ${A100_SANITIZED:-} ]] || skip "not under a sanitizer"
}

# expect_status STATUS COMMAND...: runs the command, leaving its output in the files out and err.
expect_status() {
    local wanted=$1 status=0
    shift
    "$@" >out 2>err || status=$?
    ((status == wanted)) || fail "$*: exit status $status, not $wanted: $(head -c 2000 err)"
}

succeeds() {
    expect_status 0 "$@"
}

# fails_with STATUS PATTERN COMMAND...: standard error must match the extended regular expression.
fails_with() {
    expect_status "$1" "${@:3}"
    assert_match "$2" err
}

# assert_equal EXPECTED ACTUAL
assert_equal() {
    [[ $1 == "$2" ]] || fail "expected '$1', got '$2'"
}

# assert_match PATTERN FILE
assert_match() {
    grep -aEq -- "$1" "$2" || fail "$2 does not match '$1': $(head -c 2000 "$2")"
}

assert_no_match() {
    [[ -e $2 ]] || fail "there is no $2"
    ! grep -aEq -- "$1" "$2" || fail "$2 matches '$1': $(head -c 2000 "$2")"
}

# assert_json CONDITION [FILE]: the file, by default out, is one JSON value that meets jq's condition.
assert_json() {
    jq -es "length == 1 and (.[0] | $1)" "${2:-out}" >/dev/null ||
        fail "'$1' does not hold for $(head -c 2000 "${2:-out}")"
}

# tour_ids FILE: the cities of a TSPLIB tour, one a line.
tour_ids() {
    sed -n '/^TOUR_SECTION/,$p' "$1" | grep -E '^[0-9]+$'
}

# make_cities COUNT: writes a random instance to cities.tsp.
make_cities() {
    a100 generate --cities "$1" --seed 1 -o cities.tsp
}

# wait_for_match PATTERN FILE PID
wait_for_match() {
    until grep -Eqs -- "$1" "$2"; do
        kill -0 "$3" || fail "$2 never matched '$1'"
        sleep 0.05
    done
}

# signal_when_ready SIGNAL PID: waits until the process catches SIGTERM, and sends it the signal.
signal_when_ready() {
    until [[ /proc/$2/exe -ef $A100 ]] &&
        (((0x$(awk '/^SigCgt/ { print $2 }' "/proc/$2/status") >> 14) & 1)); do
        kill -0 "$2" || fail "the process ended too soon"
        sleep 0.01
    done
    kill -s "$1" "$2"
}

# project_make ARGUMENTS...: runs make in the source tree, on the build that is being tested.
project_make() {
    make -s -C "$ROOT" BUILD="$(realpath --relative-base="$ROOT" "${A100%/*}")" "$@"
}

run_one_test() (
    set -eE -o pipefail
    trap 'echo "line $LINENO failed: $BASH_COMMAND" >&2' ERR
    trap 'jobs -p | xargs -r kill -s KILL 2>/dev/null || true' EXIT
    mkdir "$2"
    cd "$2"
    "$1"
)

run_tests() {
    local names=("$@") name passed=0 failed=0 skipped=0
    (($#)) || mapfile -t names < <(compgen -A function test_)
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    for name in "${names[@]}"; do
        run_one_test "$name" "$scratch/$name" >"$scratch/log" 2>&1 </dev/null
        case $? in
        0) passed=$((passed + 1)) ;;
        "$SKIPPED")
            skipped=$((skipped + 1))
            echo "SKIPPED: $name: $(tail -n 1 "$scratch/log")"
            ;;
        *)
            failed=$((failed + 1))
            echo "FAILED: $name"
            sed 's/^/    /' "$scratch/log"
            ;;
        esac
    done
    echo "$(basename "$0"): $passed passed, $failed failed, $skipped skipped"
    ((failed == 0))
}
