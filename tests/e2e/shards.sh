#!/usr/bin/env bash
# Honest mistakes with shards, reports and journals are refused, not taken for a whole audit.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

make_tapes
mkdir in
for name in b c d e; do cp good.tap in/$name.tap; done
shard() {
    local k=$1
    shift
    magcheck validate in --shard "$k/2" --json "shard$k.json" "$@" >/dev/null 2>&1
}
shard 1
printf 'waivers:\n  - {rule: "iso5652:11.1:length", reason: agreed}\n' >waivers.yaml
for other in --strict "-s iso5652" "--set max-block=9000" "--waivers waivers.yaml"; do
    # shellcheck disable=SC2086 # several words
    shard 2 $other
    expect_exit 2 magcheck merge shard1.json shard2.json
    expect_text "shard2.json: this shard was made with other options"
done
shard 2 -j 1 --csv also.csv
expect_exit 0 magcheck merge shard1.json shard2.json
expect_schema report shard1.json
mv in/e.tap in/a.tap
shard 2
expect_exit 2 magcheck merge shard1.json shard2.json
expect_text "another list of files"
sed -i 's/"batch": {[^}]*}, //' shard1.json shard2.json # as the first release wrote them
expect_exit 0 magcheck merge shard1.json shard2.json

# task ID MAX COUNT: as Slurm starts it.
task() {
    SLURM_ARRAY_TASK_ID=$1 SLURM_ARRAY_TASK_MAX=$2 SLURM_ARRAY_TASK_COUNT=$3 \
        bash "$ROOT/examples/batch/audit.sbatch" array in
}
expect_exit 2 task 2 2 1
for k in 1 2 3; do expect_exit 0 task $k 3 3; done
for k in 1 2; do
    rm array/shard-$k.json
    expect_exit 0 task $k $k 1
done
expect_exit 0 magcheck merge array/shard-*.json
expect_text "4 images: 4 sound"

ln -s . here
ln -s new.json link
for other in ./new.json "$PWD/new.json" in/../new.json here/new.json link; do
    expect_exit 2 magcheck validate good.tap --json new.json --junit "$other"
    expect_text "two reports cannot go to the same place"
done
expect_exit 2 magcheck validate good.tap --json - --csv /dev/stdout
expect_exit 2 magcheck validate good.tap --json new.json --resume ./new.json
[ ! -e new.json ] || fail "a refused run left a file"
mkfifo pipe
expect_exit 2 timeout 20 magcheck validate good.tap --resume pipe
expect_text "pipe: a journal must be a plain file"

expect_exit 0 magcheck validate in/b.tap --junit report.xml
expect_equal "$(grep -o 'classname="[^"]*"' report.xml | sort -u)" 'classname="in/b_tap"'

# No thread can have a stack as large as all the memory that is allowed.
if grep -q '^MAGCHECK_SANITIZE:BOOL=ON' "$(dirname "$MAGCHECK")/CMakeCache.txt"; then
    echo "SKIPPED: the want of threads, as a sanitized program cannot run under a limit on memory"
else
    (ulimit -s 1000000 -v 1000000 && expect_exit 0 magcheck validate -j 4 in)
    expect_text "4 inputs: 4 passed"
fi
