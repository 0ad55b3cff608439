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

# Leaves good.tap, good.cells and bad.tap, whose second record is too short for ISO 5652.
make_tapes() {
    cat >"$SCRATCH/tapes.yaml" <<'SPEC'
standard: iso5652
vectors:
  - {name: good, container: tap, payload: [80, 500, mark]}
  - {name: bad, container: tap, payload: [80, 17, mark]}
  - {name: recorded, container: cells, payload: [80, 500, mark]}
SPEC
    magcheck generate "$SCRATCH/tapes.yaml" -o "$SCRATCH/tapes" >/dev/null
    mv "$SCRATCH"/tapes/iso5652/{good,bad}.tap .
    mv "$SCRATCH/tapes/iso5652/recorded.cells" good.cells
    rm -r "$SCRATCH/tapes" "$SCRATCH/tapes.yaml"
}

# in_browser OPTION... URL
in_browser() {
    local sandbox=()
    [ "$(id -u)" != 0 ] || sandbox=(--no-sandbox)
    chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
        --disable-component-update --disable-sync --user-data-dir="$SCRATCH/browser" "${sandbox[@]}" \
        "$@" 2>/dev/null
}

# Fails unless a JSON file follows one of the project's schemas.
expect_schema() {
    /usr/bin/python3 -c 'import json, sys, jsonschema
jsonschema.validate(json.load(open(sys.argv[2])), json.load(open(sys.argv[1])))' \
        "$ROOT/docs/schemas/$1.schema.json" "$2" || fail "$2 does not follow the $1 schema"
}
