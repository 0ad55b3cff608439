#!/usr/bin/env bash
# Fails if an #include runs against the design, or code below runners/ prints or exits.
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
may_use reference 'reference/'
may_use validator '(reference|validator)/'
may_use vectors '(reference|vectors)/'
may_use reports '(reference|reports)/|validator/result\.h'
may_use library '(library|reference|validator)/'
may_use runners '(reference|validator|vectors|reports|runners)/'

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
