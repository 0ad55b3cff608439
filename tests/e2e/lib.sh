# shellcheck shell=bash
# What every end-to-end test shares. A test starts with
#
#     # shellcheck source=tests/e2e/lib.sh
#     . "$(dirname "$0")/lib.sh"
#
# and then runs in an empty scratch folder, with `magcheck` on its PATH. Any failure ends it.
set -euo pipefail

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
MAGCHECK=$(realpath "${MAGCHECK:-$ROOT/build/magcheck}")
SAMPLES=${SAMPLES:-$ROOT/../shared/samples}
PATH=$(dirname "$MAGCHECK"):$PATH
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT
cd "$SCRATCH"

fail() {
    printf 'FAILED at line %s: %s\n' "${BASH_LINENO[-2]}" "$*" >&2
    exit 1
}

# Ends the test as skipped where the samples are missing, so put what needs them last.
need_samples() {
    if [ ! -d "$SAMPLES" ]; then
        echo "SKIPPED: the rest of this test needs the shared samples"
        exit 77
    fi
}

# expect_exit STATUS COMMAND...: leaves the command's output in $SCRATCH/out and $SCRATCH/err.
expect_exit() {
    local wanted=$1 status=0
    shift
    "$@" >"$SCRATCH/out" 2>"$SCRATCH/err" || status=$?
    if [ "$status" != "$wanted" ]; then
        tail -n 30 "$SCRATCH/out" "$SCRATCH/err" >&2
        fail "exit status $status, not $wanted: $*"
    fi
}

# expect_text TEXT [FILE...]: in the files, or in what the last expect_exit printed.
expect_text() {
    local text=$1
    shift
    [ $# -gt 0 ] || set -- "$SCRATCH/out" "$SCRATCH/err"
    if ! grep -qF -- "$text" "$@"; then
        tail -n 30 "$@" >&2
        fail "no '$text' in $*"
    fi
}

expect_equal() {
    [ "$1" = "$2" ] || fail "found '$1', wanted '$2'"
}

# json FILE EXPRESSION: prints a Python expression over the file's content, which is `j`.
json() {
    /usr/bin/python3 -c 'import json, sys; j = json.load(open(sys.argv[1])); print(eval(sys.argv[2]))' "$@"
}
