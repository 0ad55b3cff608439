#!/usr/bin/env bash
# The generated pages are current, links lead somewhere, and the docs' commands run.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

build=$(dirname "$MAGCHECK")
transcript=(/usr/bin/python3 "$ROOT/tests/e2e/transcript.py")

for page in commands.md coverage.md; do
    describe "$page"
    diff "$ROOT/docs/$page" "$page" || fail "run: cmake --build build --target docs"
done

# A command that would not be run is refused, and one that does not do as shown fails.
fence='```'
for shown in "${fence}sh\nmagcheck settings\n$fence" "    magcheck clauses -s iso7065" \
    "${fence}console\n\$ false\n$fence" "${fence}console\n\$ echo yes\nno\n$fence"; do
    printf '%b\n' "$shown" >page.md
    expect_exit 1 "${transcript[@]}" page.md
done

anchors_of() {
    sed -nE 's/^#+ //p' "$1" | tr '[:upper:] ' '[:lower:]-' | tr -cd 'a-z0-9_\n-'
}

# Each page starts in a home of its own, which looks like a checkout after the build.
for page in "$ROOT"/{README,CONTRIBUTING}.md "$ROOT"/docs/*.md "$ROOT"/docs/specs/*.md; do
    while IFS='#' read -r target anchor; do
        file=$(dirname "$page")/${target:-$(basename "$page")}
        [ -e "$file" ] || fail "$page links to $target"
        [ -z "$anchor" ] || grep -qxF "$anchor" <(anchors_of "$file") ||
            fail "$page links to $target#$anchor"
    done < <(grep -oP '\]\(\K[^):]+(?=\))' "$page")

    if [[ $page == */library.md ]] && grep -q '^MAGCHECK_SANITIZE:BOOL=ON' "$build/CMakeCache.txt"; then
        echo "SKIPPED: $page, as a sanitized library cannot be linked into a plain program"
        continue
    fi
    folder=$(mktemp -d -p "$SCRATCH")
    cp -r "$ROOT/examples" "$folder"
    ln -s "$build" "$folder/build"
    (cd "$folder" && HOME=$folder "${transcript[@]}" "$page")
done
