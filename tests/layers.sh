#!/usr/bin/env bash
# Fails if an #include runs against the design, a folder grows too large, or code below runners/
# prints or exits.
set -euo pipefail
cd "$(dirname "$0")/.."
status=0

# may_use FOLDER PATTERN: the folder's files include only project headers that match.
may_use() {
    if grep -rnE '^#include "' --include='*.[ch]' "$1" | grep -vE "#include \"($2)"; then
        echo "^ $1 may include only: $2" >&2
        status=1
    fi
}

may_use reference/base 'reference/base/'
may_use reference/codes 'reference/(base|codes)/'
may_use reference/containers 'reference/(base|codes|containers)/'
may_use reference/signal 'reference/(base|containers|signal)/'
may_use reference/floppy 'reference/(base/|codes/|containers/|signal/|floppy/|departure\.h)'
may_use reference 'reference/'
may_use validator '(reference|validator)/'
may_use vectors '(reference|vectors)/'
may_use reports '(reference|reports)/|validator/(result|test_report)\.h'
may_use library '(library|reference|validator)/'
may_use runners '(reference|validator|vectors|reports|runners)/'

# What a standard says stands by itself: on the codes, and on the plain streams that it reads and
# writes. Of signal/ it has only the joining of runs into bursts, and the view along them.
plain='base/|codes/|containers/(records|runs|tracks)\.h|signal/cells/(bursts|cell_view)\.h'
plain+='|departure\.h|record_limits\.h|floppy/format/'
for folder in reference/*/format; do
    may_use "$folder" "reference/($plain)|$folder/"
done

# A standard is known by the number in its folder's name. Help may show one in an example.
numbers=$(find reference -maxdepth 1 -name 'iso*' -printf '%f\n' | tr -d '[:alpha:]' | paste -sd'|')
if grep -rniE "iso(/iec)? ?($numbers)" reference/{base,containers} runners/run vectors/sheets \
    validator/{sheets,dossier,engine,labels} | grep -vE '^runners/run/run\.c:.*"magcheck run '; then
    echo "^ code that all standards share names none of them" >&2
    status=1
fi

if find . -name '*.[ch]' -not -path './build*' -printf '%h\n' |
    sort | uniq -c | grep -vE '^ *(1?[0-9]|2[0-5]) '; then
    echo "^ a folder holds at most 25 source files" >&2
    status=1
fi

for folder in {reference,validator,vectors}/iso*; do
    if grep -rnE '^#include "[a-z]+/iso' "$folder" | grep -v "#include \"[a-z]*/${folder#*/}/"; then
        echo "^ one standard may not use another's code" >&2
        status=1
    fi
done

if grep -rnE '(^|[^_[:alnum:].>])(exit|abort|printf|fprintf|puts|fputs|perror)\(' \
    --include='*.c' reference validator vectors reports library; then
    echo "^ only runners/ may print or exit" >&2
    status=1
fi
exit "$status"
