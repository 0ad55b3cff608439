#!/usr/bin/env bash
# One shard of an audit, as a task of a Slurm array. A task that is requeued resumes.
#
#     sbatch --wait --array=1-N audit.sbatch FOLDER WORDS-FOR-VALIDATE...
#     magcheck merge FOLDER/shard-*.json --html audit.html
#SBATCH --job-name=magcheck
#SBATCH --requeue
set -euo pipefail
folder=$1
shift
mkdir -p "$folder"
shard=$SLURM_ARRAY_TASK_ID

status=0
magcheck validate -j "${SLURM_CPUS_PER_TASK:-1}" --shard "$shard/$SLURM_ARRAY_TASK_MAX" \
    --resume "$folder/journal-$shard" --json "$folder/shard-$shard.json" "$@" || status=$?

# Statuses 1 and 3 are verdicts on the inputs: the task itself has done its work.
[[ $status == [013] ]]
