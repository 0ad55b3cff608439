#!/usr/bin/env bash
# A dossier's test report: its particulars, its marks, and its printed pages.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

cat >sheet.csv <<'SHEET'
PRELIMINARY <b>
rule,value,U (k=2),min,max
iso14251:8.1:l1,125.1,0.02
iso14251:8.1:l2,110
iso14251:8.14.3:pull-out,> 300
iso14251:13.5:length,2.0,,1.8,2.2
iso14251:13.7:length,1.0,,0.7,1.3
iso14251:13.8:pattern,yes
SHEET
echo '[{rule: "iso14251:8.1:l2", reason: Agreed., approver: The buyer, date: 2026-01-10}]' >waivers.yaml
cat >whole.yaml <<'DOSSIER'
product: Test
standard: iso14251
claim: {kind: medium, type: CST}
evidence: [sheet.csv]
waivers: waivers.yaml
report:
  number: "TR 14/ü'\\</style>"
  laboratory: {name: Example Laboratory, address: 1 Example Road, Town, function: }
  place: Room 2
  customer: |
    Example Media
    Exampleton
  items: [{id: "007", condition: New}]
  received: 2026-01-05
  tested: [2026-01-06, 2026-01-09]
  issued: 2026-01-12
  instruments:
    - {name: Gauge, calibrated: 2025-06-02, due: 2026-06-02}
    - {name: Magnet, calibrated: not needed}
  conditions: 23 °C
  uncertainty: k = 2
  authorised-by: The head of the laboratory
DOSSIER

particular() { json r.json "j['inputs'][0]['test_report']$1"; }
rule() { json r.json "[r for r in j['inputs'][0]['rules'] if r['id'] == 'iso14251:$1'][0]$2"; }

expect_exit 1 magcheck certify whole.yaml --json r.json --html r.html
expect_text "Approved by The buyer on 2026-01-10."
expect_schema report r.json
expect_equal "$(particular "['draft']")" False
expect_equal "$(particular "['customer']")" "Example Media, Exampleton"
expect_equal "$(particular "['laboratory']")" "Example Laboratory, 1 Example Road, Town"
expect_equal "$(particular "['edition']")" "ISO/IEC 14251:1995"
expect_equal "$(particular "['assumed_limits']") $(particular "['entered_limits']")" "1 2"
expect_equal "$(rule 8.1:l1 "['laboratory']['uncertainty']")" 0.02
expect_equal "$(rule 13.5:length "['laboratory']['limits']")" "{'min': '1.8', 'max': '2.2'}"
expect_equal "$(rule 8.1:l2 "['waiver']['approver']")" "The buyer"
xmllint --noout r.html
expect_text '1.8 to 2.2 mm<span class="mark">entered by the laboratory' r.html
expect_text '0.7 to 1.3 mm<span class="mark">assumed' r.html
expect_text '<td>&gt; 300 N' r.html
expect_text 'PRELIMINARY &lt;b&gt;' r.html

expect_exit 1 magcheck merge r.json --json again.json --html again.html
cmp r.json again.json
cmp r.html again.html
expect_exit 1 magcheck merge r.json "$ROOT/tests/frozen/report-1.json" --html mixed.html
! grep -q "Signature" mixed.html || fail "other results pass for a dossier's evidence"

# A JSON report of the first release has no particulars.
/usr/bin/python3 -c 'import json; j = json.load(open("r.json")); del j["inputs"][0]["test_report"]; print(json.dumps(j))' >old.json
expect_exit 1 magcheck merge old.json --html old.html
expect_text "Draft, not to be signed.</b> It is made from the results of an earlier release" old.html

# 62.85 mm is rounded to the limit of 62.8.
printf 'rule,value\niso20062:8.2:l1,62.85\n' >rounded.csv
echo '{product: Test, standard: iso20062, claim: medium, evidence: [rounded.csv]}' >rounded.yaml
expect_exit 1 magcheck certify rounded.yaml --html rounded.html
expect_text "inside after the standard's rounding" rounded.html
! grep -q "inside after" r.html || fail "a value within its limits is excused"

# The laboratory's limits hold for a recording too, whose gaps are 2 mm.
echo '{standard: iso14251, vectors: [{name: tape, container: cells.zst, payload: [80, mark]}]}' >tape.yaml
expect_exit 0 magcheck generate tape.yaml -o .
printf 'rule,value,min,max\niso14251:13.5:length,2.3,2.1,2.5\n' >gaps.csv
sed 's|sheet.csv|iso14251/tape.cells.zst, gaps.csv|' whole.yaml >gaps.yaml
expect_exit 1 magcheck certify gaps.yaml --json r.json
expect_equal "$(rule 13.5:length "['status']")" warn
expect_text "gaps.csv passes it, though a recording misses it (found 2 mm; required 2.1 to 2.5 mm)"
expect_equal "$(rule annex-g:media-type-label "['status']") $(rule 2.2:statement "['status']")" \
    "not-assessed not-applicable"

# changed SCRIPT STATUS TEXT
changed() {
    sed "$1" whole.yaml >changed.yaml
    expect_exit "$2" magcheck certify changed.yaml --html changed.html
    expect_text "$3"
}
changed '/^report:/Q' 1 "is a draft. Under 'report', the dossier lacks 'number', 'laboratory',"
expect_text "Draft, not to be signed." changed.html
changed 's/Room 2/" "/; s/, condition: New//' 1 "lacks 'place' and 'condition' for 007."
changed 's/2026-06-02/2026-01-08/' 1 "lacks a calibration of Gauge that covers the dates of test."
changed 's/2026-01-12/2026-01-08/' 2 "line 16, column 11: the report is issued before"
changed 's/2026-01-05/2026-02-30/' 2 "line 14, column 13: '2026-02-30' is no date"
changed 's/place:/edition:/' 2 "the rules are those of ISO/IEC 14251:1995"
changed 's/place:/plaec:/' 2 "did you mean 'place'"

in_browser --no-pdf-header-footer --print-to-pdf=r.pdf "file://$SCRATCH/r.html" >/dev/null
pdftotext -layout r.pdf
/usr/bin/python3 - <<'PYTHON'
pages = [" ".join(page.split()) for page in open("r.txt", encoding="utf-8").read().split("\f")[:-1]]
name = "report TR 14/ü'\\</style>"
for number, page in enumerate(pages, 1):
    assert page.endswith(f"Test {name} page {number} of {len(pages)}"), page[-200:]
assert len(pages) > 2 and "Limits that are assumed: 1." in pages[0]
assert f"Signature End of test {name} Test" in pages[-1]
PYTHON
