#!/usr/bin/env bash
# The condition and the losses in every report, also after a merge or a resumed run.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

make_tapes
mkdir in
cp good.tap in/1-sound.tap
# The top bit of both length words flags the first record as bad.
cp good.tap in/2-bad.tap
for at in 3 87; do printf '\x80' | dd of=in/2-bad.tap bs=1 seek="$at" conv=notrunc status=none; done
# A loss quotes the name in this archive's spoilt header.
hostile=$'=<script>"x",\033[2J]]>&\xff.tap'
cp good.tap "./$hostile"
tar -cf in/3-hostile.tar good.tap "$hostile"
printf 9 | dd of=in/3-hostile.tar bs=1 seek=1666 conv=notrunc status=none
cp "$ROOT/tests/frozen/sheet-1.csv" in/4-sheet.csv

report() {
    local name=$1
    shift
    expect_exit 3 magcheck "$@" -v --json "$name.json" --junit "$name.xml" --html "$name.html" \
        --csv "$name.csv"
    mv out "$name.txt"
}
report r validate in --resume journal
report resumed validate in --resume journal
report merged merge r.json
for kind in json xml html csv txt; do
    cmp "r.$kind" "resumed.$kind"
    cmp "r.$kind" "merged.$kind"
    expect_text '\x1B[2J' "r.$kind"
    expect_text damaged "r.$kind"
done
! grep -qP '\x1b' err r.* || fail "a control character got through"
! grep -q '<script' r.html r.xml || fail "a loss became markup"
xmllint --noout r.xml r.html
expect_schema report r.json
expect_text "damaged, 1 record lost" r.txt

magcheck decode good.tap -o data.bin 2>/dev/null
expect_text "$(sha256sum <data.bin | cut -c1-64)" r.html
/usr/bin/python3 - <<'PYTHON'
import csv, hashlib, json
from junitparser import JUnitXml

inputs = json.load(open("r.json"))["inputs"]
assert [item["condition"] for item in inputs] == ["sound", "damaged", "damaged", None]
assert [item["content"]["lost"] for item in inputs[:3]] == [0, 1, 0]
assert [[loss["kind"] for loss in item["losses"]] for item in inputs] == [[], ["lost"], ["lost"], []]
assert inputs[0]["content"]["sha256"] == hashlib.sha256(open("data.bin", "rb").read()).hexdigest()
assert '=<script>"x",' in inputs[2]["losses"][0]["what"]
rows, suites = list(csv.DictReader(open("r.csv"))), list(JUnitXml.fromfile("r.xml"))
assert len(rows) == len(suites) == 4
for item, row, suite in zip(inputs[:3], rows, suites):
    properties = {entry.name: entry.value for entry in suite.properties()}
    assert row["condition"] == properties["condition"] == item["condition"]
    assert row["lost"] == properties["lost"] == str(item["content"]["lost"])
    assert row["data-sha256"] == item["content"]["sha256"]
    assert all(loss["what"] in row["losses"] for loss in item["losses"])
PYTHON

# A report of the first release has no condition, and a merge does not invent one.
expect_exit 1 magcheck merge "$ROOT/tests/frozen/report-1.json" --json old.json --csv old.csv
expect_schema report old.json
expect_equal "$(json old.json '{i.get("condition") for i in j["inputs"]}')" "{None}"
! grep -qw sound old.csv || fail "an old result was called sound"
