#!/usr/bin/env bash
# Evidence that disagrees with itself, with the claim or with "conforms".
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

cat >tapes.yaml <<'SPEC'
standard: iso14251
defaults: {container: cells.zst, payload: [80, {size: 4096, count: 4}, mark, mark]}
vectors:
  - {name: tape}
  - {name: gaps, edits: [{edit: mark, kind: gap, mm: 9}]}
  - {name: crc, layout: {crc-polynomial: 0x1021}}
  - {name: packed, layout: {algorithm: 1}}
  - {name: same, container: tap, payload: [80, {size: 4096, count: 4}, mark]}
  - {name: fewer, container: tap, payload: [80, {size: 4096, count: 3}, mark, mark]}
  - {name: other, container: tap, payload: [80, {size: 4096, count: 4, fill: 0}, mark, mark]}
  - {name: moved, container: tap, payload: [80, {size: 4096, count: 4}, mark, mark, mark, mark, mark, mark, mark]}
  - name: labelled
    standard: labels
    container: tap
    payload: ~
    layout: {tape: "VOL1 HDR1 HDR2 * 3 * EOF1 EOF2 * *"}
    edits: [{record: 2, at: 55, text: "000001"}]
SPEC
expect_exit 0 magcheck generate tapes.yaml -o .
mv iso14251/* .
expect_exit 0 magcheck encode -s iso14251 labels/labelled.tap -o labels.cells.zst
cp "$ROOT"/examples/iso14251/measurements.csv sheet.csv
medium=$(sed -n 's/^claim: //p' "$ROOT"/examples/iso14251/dossier.yaml)

# certify STATUS TEXT EVIDENCE [REASONS]
certify() {
    printf 'product: Test\nstandard: %s\nclaim: %s\nevidence: [%s]\nreasons: [%s]\n' \
        "${STANDARD:-iso14251}" "${CLAIM:-$medium}" "$3" "${4:-}" >test.yaml
    expect_exit "$1" magcheck certify test.yaml --json report.json --html report.html
    expect_text "$2"
}

rows() {
    printf 'rule,value\n' >extra.csv
    printf 'iso14251:%s\n' "$@" >>extra.csv
}

row_of() {
    json report.json "[(r['status'], r.get('greatest')) for r in j['inputs'][0]['rules'] if r['id'] == '$1'][0]"
}

# A sheet passes what the recording misses. The row then shows the sheet's figure.
rows 13.5:length,2.1
evidence="sheet.csv, extra.csv, gaps.cells.zst"
certify 1 "needs a written reason" "$evidence"
certify 1 "explains nothing" "$evidence" "{file: gaps.cells.zst, reason: All of it.}"
certify 0 "misses it (found 9 mm; required 1.6 to 3.0 mm). The reason given: The tape <slipped>." \
    "$evidence" "{rule: 'iso14251:13.5:length', reason: The tape <slipped>.}"
expect_text "The tape &lt;slipped&gt;." report.html
expect_equal "$(row_of iso14251:13.5:length)" "('pass', 2.1)"
certify 1 "a warning is no pass" "sheet.csv, gaps.cells.zst" "{rule: 'iso14251:13.5:length', reason: No sheet.}"

# A sheet passes what the recording could not verify.
crcs=(11.2:crc 11.4.2:crc 12.2.4.2:crc 13.10:crc)
rows "${crcs[@]/%/,yes}"
evidence="sheet.csv, extra.csv, crc.cells.zst"
certify 1 "crc.cells.zst could not verify it" "$evidence"
certify 0 conforms "$evidence" "$(printf "{rule: 'iso14251:%s', reason: Our annex E differs.}, " "${crcs[@]}")"
certify 0 conforms "sheet.csv, {file: crc.cells.zst, set: {crc-polynomial: 0x1021}}"

# A recording too short for the long-term average is 5 % out, and the sheet passes it.
echo '{standard: iso4057, vectors: [{name: short, container: cells, payload: [80, mark], edits: [{edit: density, spacing: 105}]}]}' >short.yaml
expect_exit 0 magcheck generate short.yaml -o .
printf 'Cartridge 12 of lot 7\nrule,value\niso4057:7.3.2:long-term,100\n' >density.csv
STANDARD=iso4057 CLAIM=medium certify 1 "density.csv, title: Cartridge 12 of lot 7" "density.csv, iso4057/short.cells"
expect_text "density.csv passes it, though iso4057/short.cells could not verify it" report.json

# A file fails a rule of another variant, of another kind of claim, or of the labels.
rows 7.2:length-eccst,170
evidence="sheet.csv, extra.csv, tape.cells.zst"
certify 1 "extra.csv fails iso14251:7.2:length-eccst" "$evidence"
certify 0 "The reason given: The wrong row." "$evidence" "{file: extra.csv, reason: The wrong row.}"
certify 1 "extra.csv fails" "$evidence" "{file: sheet.csv, reason: The wrong file.}"
rows 10.3:track-width,1
CLAIM=${medium/medium/unrecorded-medium} certify 0 conforms sheet.csv
CLAIM=${medium/medium/unrecorded-medium} certify 1 "extra.csv fails iso14251:10.3" "sheet.csv, extra.csv"
certify 1 "labels.cells.zst fails labels:" "sheet.csv, labels.cells.zst"
certify 0 conforms "sheet.csv, labels.cells.zst" "{file: labels.cells.zst, reason: Not claimed.}"

certify 2 "write the reason" sheet.csv "{file: sheet.csv, reason: ' '}"
certify 2 "is not listed" sheet.csv "{file: extra.csv, reason: Why.}"
certify 2 "did you mean" sheet.csv "{rule: 'iso14251:13.5:lenght', reason: Why.}"

# One medium has one content, though an image may end with fewer marks.
certify 0 conforms "sheet.csv, tape.cells.zst, same.tap"
certify 2 "4 records against 5" "sheet.csv, tape.cells.zst, fewer.tap"
certify 0 conforms "sheet.csv, tape.cells.zst, {file: fewer.tap, excerpt: true}"
certify 2 "other bytes" "sheet.csv, tape.cells.zst, other.tap"
certify 2 "placed otherwise" "sheet.csv, tape.cells.zst, moved.tap"
rows 2.1:algorithm,yes 11.4.1:original,yes
CLAIM=${medium/compression: no/compression: yes} certify 0 conforms "sheet.csv, extra.csv, packed.cells.zst, other.tap"
certify 2 "listed twice" "sheet.csv, tape.cells.zst, ./tape.cells.zst"
cp sheet.csv copy.csv
certify 2 "copy.csv is listed twice: it is the same as sheet.csv" "sheet.csv, copy.csv"

# A receiving drive without compression may refuse compressed data, but not misread it.
STANDARD=iso20062 CLAIM="{kind: receiving-drive, compression: no}"
run() {
    expect_exit "$1" magcheck run -s "${STANDARD:-iso14251}" --decoder "$2 {input} {output}" --json run.json "${@:3}"
}
run 1 false --case aldc
certify 1 "only by refusing compressed data" run.json
expect_text "test.yaml: incomplete"
CLAIM=${CLAIM/no/yes} certify 1 "does not conform" run.json
run 1 cp --case aldc
certify 1 "does not conform" run.json
unset STANDARD

# It fails a case of a type that it does not claim.
CLAIM="{kind: receiving-drive, type: CST, compression: no}"
run 1 false --case area-eccst-limits
certify 1 "run.json fails iso14251:decoder:area-eccst-limits" "sheet.csv, run.json"
expect_text "test.yaml: incomplete"

# A case of the user's own is not the built-in one of that name.
echo '{standard: iso14251, vectors: [{name: area-cst-limits, container: cells, payload: [80]}]}' >own.yaml
expect_exit 0 magcheck run -s iso14251 --decoder 'magcheck decode {input} -o {output}' --spec own.yaml --json run.json
certify 1 "run.json does not count: its cases are from the user's own specs" "sheet.csv, run.json"
unset CLAIM

# Claims that a standard forbids.
CLAIM="{kind: medium, type: ECCST, back-coating: yes}" certify 2 "7.1 gives that tape a bare back" sheet.csv
CLAIM="{kind: medium, type: ECCST, circumference: 280-289}" certify 2 "310 to 314 mm" sheet.csv
CLAIM="{kind: receiving-drive, greatest-block: 4096}" certify 2 "has no 'greatest-block'" sheet.csv
CLAIM="{kind: generating-drive, greatest-block: 262145}" certify 2 "to 262144" sheet.csv
CLAIM="{kind: unrecorded-medium, compression: yes}" certify 2 "has no compressed data" sheet.csv
STANDARD=iso5652 CLAIM=unrecorded-medium certify 2 "ISO 1864" sheet.csv
certify 2 "not captured one by one" "{file: tape.cells.zst, track: 1}"

# A drive writes what its claim denies.
CLAIM="{kind: generating-drive, type: CST, compression: no, end-of-data: no}" \
    certify 1 "does not conform" "sheet.csv, tape.cells.zst"
expect_text "found an End of Data Block; required no such thing, as claimed"
