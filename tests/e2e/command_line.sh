#!/usr/bin/env bash
# Exit statuses, mistyped words, pipes, and outputs that appear whole or not at all.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

make_tapes
: >empty
head -c 300 good.cells >cut.cells

expect_exit 0 magcheck validate good.cells
expect_text "PASS  good.cells: "
expect_exit 1 magcheck validate -s iso5652 good.tap bad.tap
expect_exit 0 magcheck validate -s iso5652 --set max-block=9000 --excerpt --strict -j1 -- good.tap
expect_exit 3 magcheck validate -s iso5652 empty bad.tap absent cut.cells good.tap --json r.json
expect_equal "$(json r.json '[i["verdict"] for i in j["inputs"]]')" \
    "['error', 'fail', 'error', 'error', 'pass']"
expect_text "empty: offset 0: the file is empty" err
expect_exit 3 magcheck validate -s iso4057 good.cells
expect_text "holds iso5652"

expect_exit 2 magcheck
expect_exit 2 magcheck validate
expect_exit 2 magcheck valdate good.tap
expect_text "'validate'"
expect_exit 2 magcheck validate --junti x good.tap
expect_text "--junit?"
expect_exit 2 magcheck validate -json x good.tap
expect_text "--json?"
expect_exit 2 magcheck --verison
expect_text "'--version'"
expect_exit 2 magcheck good.tap
expect_text "put 'validate' before it"
expect_exit 2 magcheck validate --set maxblock=9000 good.tap
expect_text "'max-block'"
expect_exit 2 magcheck validate --set max-block=big good.tap
expect_exit 2 magcheck validate -s iso5625 good.tap
expect_text "'iso5652'"
expect_exit 2 magcheck validate -j 0 good.tap
expect_exit 2 magcheck validate good.tap --json
expect_exit 2 magcheck explain iso7065:6.2.2.2:oder
expect_text "'iso7065:6.2.2.2:order'"
expect_exit 0 magcheck explain iso7065:6.2.2.2:order
expect_text "shall"
for command in $(magcheck --help | sed -n '/^commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'); do
    expect_exit 0 magcheck "$command" --help
    expect_text "  magcheck $command"
done

# Standard input and output.
gzip -c good.cells | magcheck validate - --json - 2>/dev/null >r.json
expect_equal "$(json r.json 'j["inputs"][0]["content"]["bytes"]')" 580
magcheck decode good.tap -o good.bin
magcheck encode -s iso5652 - -o - <good.tap | magcheck decode - -o - | cmp - good.bin

# What could be read is kept, and said to be a part.
head -c 200 good.tap >cut.tap
expect_exit 3 magcheck decode cut.tap -o part.bin
expect_equal "$(wc -c <part.bin)" 80
expect_exit 3 magcheck encode -s iso5652 cut.tap -o none.cells
[ ! -e none.cells ] || fail "an encoder wrote from a cut input"

# An output may not name an input, by any path.
cp good.tap copy.tap
ln -s good.tap link.tap
expect_exit 2 magcheck validate good.tap --json ./link.tap
expect_exit 2 magcheck decode good.tap -o link.tap
expect_exit 2 magcheck validate . --junit good.tap
expect_exit 2 magcheck validate good.tap --json same --junit same
cmp good.tap copy.tap

# A write that fails leaves the old file, and nothing beside it.
mkdir kept
echo old >kept/report.xml
expect_exit 2 bash -c 'ulimit -f 1; magcheck validate good.cells --junit kept/report.xml >/dev/null'
expect_equal "$(ls -A kept) $(cat kept/report.xml)" "report.xml old"
expect_exit 2 magcheck validate good.tap --json /dev/full
expect_exit 2 magcheck validate good.tap --json no/such/folder.json
expect_exit 2 magcheck decode good.cells -o out.unknown
mkfifo pipe.tap
magcheck decode pipe.tap -o kept/report.xml --to bin &
exec 3>pipe.tap
cat good.tap >&3
kill -KILL $!
wait $! 2>/dev/null || true
expect_equal "$(ls -A kept) $(cat kept/report.xml)" "report.xml old"
