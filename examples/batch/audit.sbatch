#!/usr/bin/env bash
# One shard of an audit, as a task of a Slurm array. A task that is requeued resumes.
#
#     sbatch --wait --array=1-N audit.sbatch FOLDER WORDS-FOR-AUDIT...
#     magcheck merge FOLDER/shard-*.json --html audit.html
#
# To run task K again alone, give --array=K and the same words. FOLDER/shards remembers N.
#SBATCH --job-name=magcheck
#SBATCH --requeue
set -euo pipefail
folder=$1
shift
mkdir -p "$folder"
shard=$SLURM_ARRAY_TASK_ID

# Only an array that runs from 1 to N tells what N is. Task 1 alone looks like an array of one.
shards=$SLURM_ARRAY_TASK_MAX
if [ "${SLURM_ARRAY_TASK_COUNT:-$shards}" = "$shards" ] &&
    { [ "$shards" -gt 1 ] || [ ! -e "$folder/shards" ]; }; then
    echo "$shards" >"$folder/shards-$shard"
    mv "$folder/shards-$shard" "$folder/shards"
elif ! shards=$(cat "$folder/shards"); then
    echo "Run the whole array, 1-N, before a part of it." >&2
    exit 2
fi

status=0
magcheck audit -j "${SLURM_CPUS_PER_TASK:-1}" --shard "$shard/$shards" \
    --resume "$folder/journal-$shard" --json "$folder/shard-$shard.json" "$@" || status=$?

# Statuses 1 and 3 tell of the images: the task itself has done its work.
[[ $status == [013] ]]
