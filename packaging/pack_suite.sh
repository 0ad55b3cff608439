#!/usr/bin/env bash
# pack_suite.sh MAGCHECK ARCHIVE.tar.xz [OPTION...]: the vectors, their manifest and the known
# answers as one archive, for projects that do not build magcheck. The options go to `generate`.
# Equal suites give equal archives.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
program=$1 archive=$2
shift 2
name=$(basename "$archive" .tar.xz)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch" "$archive.part"' EXIT

"$program" generate "$@" -o "$scratch/$name/vectors"
"$program" generate "$@" --known-answers -o "$scratch/$name/known-answers"
mkdir "$scratch/$name/schemas"
cp "$root"/docs/schemas/{manifest,known-answers}.schema.json "$scratch/$name/schemas"
cp "$root/LICENSE" "$root/docs/formats.md" "$scratch/$name"
cp "$root/docs/your-own-harness.md" "$scratch/$name/README.md"

tar -C "$scratch" --sort=name --mtime=@0 --owner=0 --group=0 --numeric-owner --mode=u=rwX,go=rX \
    -cf - "$name" | xz -2 >"$archive.part"
mv "$archive.part" "$archive"
echo "The suite is in $archive"
