#!/usr/bin/env bash
# An audit in shards, with GNU parallel. PARALLEL="--sshlogin a,b --workdir ." spreads it over
# machines that share the files.
#
#     parallel.sh SHARDS FOLDER WORDS-FOR-AUDIT...
set -euo pipefail
shards=$1 folder=$2
shift 2
mkdir -p "$folder"
rm -f "$folder"/shard-*.json

# A shard's exit status is about its own images. The merge gives the audit's, and misses no shard.
seq "$shards" | parallel -q magcheck audit -j 1 --shard "{}/$shards" \
    --resume "$folder/journal-{}" --json "$folder/shard-{}.json" "$@" >/dev/null || true
magcheck merge "$folder"/shard-*.json --json "$folder/audit.json" --html "$folder/audit.html"
