#!/usr/bin/env bash
# The report files: their readers accept them, whatever a file is called.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

make_tapes
mkdir in
names=('a<b>&"c".tap' $'esc\033[2J\t.tap' $'bytes\xff\xc3.tap' '=1+1.tap' '<script>x.tap')
for name in "${names[@]}"; do cp bad.tap "in/$name"; done
cp good.cells in
head -c 300 good.cells >in/cut.cells
cd in
expect_exit 3 magcheck validate -s iso5652 ./* '=1+1.tap' --junit ../r.xml --junit-brief ../b.xml \
    --json ../r.json --html ../r.html --csv ../r.csv
cd ..
! grep -qP '\x1b' out err r.* || fail "a control character got through"

xmllint --noout r.xml b.xml r.html
! grep -q '<script' r.html || fail "a name became markup"
! grep -qE '(src|href)="[^#]|url\([^#]' r.html || fail "the page needs something from outside"
expect_text "$(sha256sum <good.cells | cut -c1-64)" r.html
expect_schema report r.json
expect_equal "$(json r.json '{k: v for k, v in j["inputs"][-1]["content"].items() if k != "sha256"}')" \
    "{'records': 2, 'marks': 1, 'bad': 0, 'lost': 0, 'bytes': 97, 'mended': 0}"

/usr/bin/python3 - <<'PYTHON'
import csv, json
from junitparser import Error, Failure, JUnitXml

inputs = json.load(open("r.json"))["inputs"]
suites = list(JUnitXml.fromfile("r.xml"))
assert [suite.name for suite in suites] == [item["path"] for item in inputs]
for suite, item in zip(suites, inputs):
    cases = list(suite)
    failed = [case.name for case in cases if any(isinstance(r, Failure) for r in case.result)]
    errors = [case for case in cases if any(isinstance(r, Error) for r in case.result)]
    assert failed == [rule["id"] for rule in item["rules"] if rule["status"] == "fail"]
    assert (suite.tests, suite.failures) == (len(cases), len(failed))
    assert suite.errors == len(errors) == (item["verdict"] == "error")
    assert sum(not case.result for case in cases) == sum(
        rule["status"] in ("pass", "warn") for rule in item["rules"])
(brief,) = JUnitXml.fromfile("b.xml")
assert (brief.tests, brief.failures, brief.errors) == (8, 6, 1)
rows = list(csv.DictReader(open("r.csv")))
assert len(rows) == 8 and rows[-1]["path"] == "'=1+1.tap"
PYTHON

magcheck clauses --json rules.json
expect_schema clauses rules.json

# Flux gives histograms, with marked bars only outside a limit, and they survive a merge.
for name in fm-cells-longest fm-cells-too-long; do
    magcheck generate -s iso7065 --only "$name" -o flux >/dev/null
    magcheck validate --excerpt "flux/iso7065/$name".scp* --html "$name.html" --json flux.json \
        >/dev/null || true
    expect_text "histogram for iso7065:4.5" "$name.html"
    magcheck merge flux.json --html merged.html >/dev/null || true
    cmp "$name.html" merged.html
done
! grep -q 'class="bar bad"' fm-cells-longest.html || fail "a bar within the limits is marked"
expect_text 'class="bar bad"' fm-cells-too-long.html

# The page as a browser sees it.
in_browser --dump-dom "file://$SCRATCH/r.html" >dom.html
expect_text '&lt;script&gt;x.tap</a>' dom.html
expect_equal "$(grep -o '<section' dom.html | wc -l)" 8
expect_text '<rect class="tile mark"' dom.html

need_samples
xmllint --noout --schema "$SAMPLES/junit/junit-10.xsd" r.xml b.xml
