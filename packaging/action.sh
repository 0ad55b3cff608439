#!/usr/bin/env bash
# action.sh build|run: the two steps of action.yml. Its inputs come as INPUT_ variables, so that no
# shell reads them. MAGCHECK_BUILD names another folder to build in.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
folder=${MAGCHECK_BUILD:-${RUNNER_TEMP:?}/magcheck-build}

build_step() {
    cd "$root"
    # shellcheck source=runners/setup.sh
    . runners/setup.sh
    need_packages "${BUILD_PACKAGES[@]}"
    build "$folder"
    echo "$folder" >>"${GITHUB_PATH:-/dev/null}"
}

run_step() {
    local words=(-s "${INPUT_STANDARD:?}" "--${INPUT_ROLE:-decoder}" "${INPUT_COMMAND:?}") more=()
    [ -z "${INPUT_KNOWN_FAILURES:-}" ] || words+=(--known-failures "$INPUT_KNOWN_FAILURES")
    [ -z "${INPUT_JUNIT:-}" ] || words+=(--junit "$INPUT_JUNIT")
    # xargs parts the words at blanks, and knows quotes.
    local lines
    lines=$(xargs -r printf '%s\n' <<<"${INPUT_OPTIONS:-}")
    [ -z "$lines" ] || mapfile -t more <<<"$lines"
    exec "$folder/magcheck" run "${words[@]}" "${more[@]}"
}

case ${1:-} in
build) build_step ;;
run) run_step ;;
*)
    echo "usage: action.sh build|run" >&2
    exit 2
    ;;
esac
