#!/usr/bin/env bash
# The generated pages are current, links lead somewhere, and the docs' commands run.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

for page in commands.md coverage.md; do
    describe "$page"
    diff "$ROOT/docs/$page" "$page" || fail "run: cmake --build build --target docs"
done

for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
    while read -r target; do
        [ -e "$(dirname "$page")/$target" ] || fail "$page links to $target"
    done < <(grep -oP '\]\(\K[^)#:]+(?=[)#])' "$page")

    folder=$(mktemp -d -p "$SCRATCH")
    cp -r "$ROOT/examples" "$folder"
    (cd "$folder" && /usr/bin/python3 "$ROOT/tests/e2e/transcript.py" "$page")
done
