#!/usr/bin/env bash
# What a dossier may and may not conclude.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

cp "$ROOT"/examples/iso4057/{dossier.yaml,recordings.yaml,measurements.csv} .
expect_exit 0 magcheck generate recordings.yaml -o recordings
tape=recordings/iso4057/tape.cells.zst
whole="{file: $tape, set: {code: 8-bit, early-warning-m: 92.9}}"
medium=$(sed -n 's/^claim: //p' dossier.yaml)

# dossier CLAIM EVIDENCE...: the first piece of evidence is in line 5.
dossier() {
    printf 'product: Test\nstandard: %s\nclaim: %s\nevidence:\n' "${STANDARD:-iso4057}" "$1" >test.yaml
    shift
    printf '  - %s\n' "$@" >>test.yaml
}

# concludes STATUS CONCLUSION [OPTION...]
concludes() {
    expect_exit "$1" magcheck certify test.yaml --json report.json "${@:3}"
    expect_text "\"conclusion\": \"$2\"" report.json
}

refused() {
    rm -f report.json
    expect_exit 2 magcheck certify test.yaml --json report.json
    expect_text "$1"
    [ ! -e report.json ] || fail "a refused dossier has a report"
}

row() {
    printf 'rule,value,uncertainty\n%s\n' "$1" >extra.csv
}

# A second specimen that misses, one in doubt, one of another variant, and a "should".
dossier "$medium" measurements.csv "$whole" extra.csv
row iso4057:5.1.1:width,6.29,0.02
concludes 1 incomplete
row iso4057:5.1.2:length-ll,140,
concludes 0 conforms
row iso4057:4.3:humidity,95,
concludes 0 conforms
row iso4057:5.1.1:width,wide,
concludes 3 incomplete
row iso4057:5.1.1:width,6.31,
concludes 1 "does not conform" --junit report.xml --html report.html
expect_text "extra.csv, cell B2: found 6.31 mm"
expect_text "<failure" report.xml
expect_text "does not conform" report.html

printf -- '- {rule: "%s", reason: Agreed with the buyer.}\n' iso4057:5.1.1:width iso4057:6.7:inertia >waivers.yaml
concludes 0 "conforms with waivers" --waivers waivers.yaml
echo "waivers: waivers.yaml" >>test.yaml
concludes 0 "conforms with waivers"
expect_text "Agreed with the buyer."
expect_text "iso4057:6.7:inertia in line 2 excuses nothing"
expect_exit 2 magcheck certify test.yaml --json extra.csv

# The uncertainty of a recording's results is the laboratory's to state.
uncertain() {
    dossier "$medium" measurements.csv "${whole%\}}, uncertainty: {'iso4057:$1': $2}}"
}
uncertain 8.10.2:gap 0.25
concludes 0 conforms --html report.html
expect_text "0.25 mm<" report.html
expect_equal "$(json report.json '[r["laboratory"]["uncertainty"] for r in j["inputs"][0]["rules"] if r["id"] == "iso4057:8.10.2:gap"]')" "[0.25]"
uncertain 8.10.2:gap 20
concludes 1 incomplete
expect_text "20 mm, which straddles a limit"
uncertain 8.10.2:gap "2 in"
refused "a plain number above 0, here in mm"
uncertain 8.12:crc 1
refused "has no measured value"
dossier "$medium" "{file: measurements.csv, uncertainty: {'iso4057:5.1.1:width': 1}}"
refused "in its own column"

# Evidence that does not reach.
dossier "$medium" measurements.csv
concludes 1 incomplete
expect_text "needs a whole recording"
dossier "$medium" measurements.csv "${whole%\}}, excerpt: true}"
concludes 1 incomplete
expect_text "it is an excerpt"
head -c 2000 $tape >cut.cells.zst
dossier "$medium" measurements.csv "$whole" cut.cells.zst
concludes 3 incomplete
dossier "${medium/type: SL/type: LL}" measurements.csv "$whole"
concludes 1 incomplete
expect_text "iso4057:5.1.2:length-ll: needs a measured value"
dossier "${medium/type: SL, /}" measurements.csv "$whole"
concludes 1 incomplete
expect_text "needs the claim to state 'type': one of SL, LL"

# No one cartridge has holes of both sizes.
row iso4057:5.1.4.3:lp-diameter-large,1.17,
dossier "${medium/lp-hole: small, /}" measurements.csv "$whole" extra.csv
concludes 1 incomplete
expect_text "needs the claim to state 'lp-hole': the sheets pass both"

dossier "$medium" measurements.csv
expect_exit 0 magcheck sheet --for test.yaml
expect_text length-sl
! grep -q length-ll out || fail "the sheet lists another variant"
expect_exit 2 magcheck sheet --for test.yaml -o measurements.csv

# Dossiers that are refused.
dossier "$medium" measurements.csv missing.csv
refused "line 6, column 5: cannot read missing.csv"
expect_exit 2 magcheck sheet --for test.yaml
row iso14251:8.1:l1,125,
dossier "$medium" extra.csv
refused "line 5, column 5: extra.csv is of iso14251, but the dossier is for iso4057"
STANDARD=iso7065 dossier medium $tape
refused "is of iso4057, but the dossier is for iso7065"
dossier "{kind: medium, type: XL}" measurements.csv
refused "'type' is one of SL, LL, not 'XL'"
dossier "{kind: medium, colour: red}" measurements.csv
refused "has no 'colour'"
expect_exit 0 magcheck validate measurements.csv --json validated.json
dossier "$medium" validated.json
refused "only a report of 'run' is evidence"

# A generating drive is bound by the rules on the recording and on the drive, and must write all.
grep -E '^(rule,|iso4057:([78]|4\.1:|5\.1\.4\.4:rec|6\.4:|6\.11:))' measurements.csv >drive.csv
echo iso4057:7.3.2:long-term,100 >>drive.csv
drive=${medium/medium/generating-drive}
dossier "$drive" drive.csv "$whole"
concludes 1 incomplete
expect_text "dossier:shown:track-2: needs"
expect_text "a block of the least length, 6 bytes"
cat >drive.yaml <<'SPEC'
standard: iso4057
vectors:
  - name: all
    container: cells
    payload: [6, {size: 2048, count: 16}, mark, 80, 80, 80]
    edits: [{edit: track, block: 19, track: 2}, {edit: track, block: 20, track: 3}, {edit: track, block: 21, track: 4}]
SPEC
expect_exit 0 magcheck generate drive.yaml -o recordings
whole=${whole/tape.cells.zst/all.cells}
for rule in 4.1:humidity 5.1.4.4:recording-stops 6.4:tape-guides 6.11:path-increase; do
    grep -vF "iso4057:$rule" drive.csv >less.csv
    dossier "$drive" less.csv "$whole"
    concludes 1 incomplete
    expect_text "iso4057:$rule: needs"
done
dossier "$drive" drive.csv "$whole"
concludes 0 conforms
dossier "{kind: generating-drive, type: [SL, LL], tracks: [2, 4]}" drive.csv "$whole"
concludes 0 conforms
dossier "$medium" drive.csv "$whole"
concludes 1 incomplete

# A capture of one of a medium's tracks holds other data than the whole, and is no conflict.
seq 100 >part.bin
expect_exit 0 magcheck encode -s iso4057 part.bin -o part.vcd
echo iso4057:7.3.2:long-term,100,%,, >>measurements.csv
dossier "$medium" measurements.csv "$whole" part.vcd
concludes 0 conforms
dossier "$medium" measurements.csv $tape part.vcd
refused "a capture of one track 'track: N'"
dossier "$medium" "{file: $tape, track: 1}"
refused "it is no capture of one track"

# Its run as an encoder counts, but does not stand in for the rest.
encoder='magcheck encode -s iso4057 {input} -o {output}'
expect_exit 0 magcheck run -s iso4057 --encoder "$encoder" --json run.json
dossier "$drive" drive.csv "$whole" run.json
concludes 0 conforms
expect_equal "$(json report.json '[r["status"] for r in j["inputs"][0]["rules"] if r["id"] == "dossier:drive:suite"]')" "['pass']"
dossier "$drive" run.json
concludes 1 incomplete
dossier receiving-drive run.json
refused "tests a generating drive, but the claim is for a receiving drive"
dossier "$drive" drive.csv "$whole" run.json
expect_exit 0 magcheck run -s iso4057 --encoder "$encoder" --case one-record --json run.json
concludes 1 incomplete
expect_text "only a selection"
expect_exit 1 magcheck run -s iso4057 --encoder 'cp {input} {output}' --case one-record --json run.json
concludes 1 "does not conform"

# The recordings must be of the variants that are claimed.
cp "$ROOT"/examples/iso7065/measurements.csv disk.csv
expect_exit 0 magcheck generate "$ROOT"/examples/iso7065/recordings.yaml -o recordings
STANDARD=iso7065 dossier "{kind: generating-drive, sector-size: [512, 1024]}" disk.csv recordings/iso7065/disk.scp.zst
concludes 1 incomplete
expect_text "needs a whole recording with sector-size 512"
echo '{standard: iso7065, vectors: [{name: small, container: imd, layout: {sector-size: 512}}]}' >small.yaml
expect_exit 0 magcheck generate small.yaml -o recordings
echo "  - recordings/iso7065/small.imd" >>test.yaml
concludes 1 incomplete
expect_text "sector-size 512, as cells, flux or signal"
STANDARD=iso7065 dossier "{kind: medium, sector-size: 512}" disk.csv recordings/iso7065/disk.scp.zst
concludes 1 "does not conform"

# A receiving drive is shown by runs. plan.sh has one that conforms.
decoder='magcheck decode {input} -o {output}'
dossier receiving-drive drive.csv "$whole"
concludes 1 incomplete
dossier receiving-drive drive.csv run.json
expect_exit 0 magcheck run -s iso4057 --decoder "$decoder" --case good-cells --from native --to bin --json run.json
concludes 1 incomplete
expect_text "compares the bytes alone"
expect_exit 0 magcheck run -s iso4057 --decoder "$decoder" --case good-cells --from native --json run.json
sed -i -E 's/("selection", "value": )"[^"]*"/\1"all"/' run.json
concludes 1 incomplete
expect_text "required cases that the claim covers"
expect_exit 1 magcheck run -s iso4057 --decoder 'true {input} {output}' --case good-cells --json run.json
concludes 1 "does not conform"
dossier "$medium" run.json
refused "tests a receiving drive, but the claim is for a medium"

# Compression that is claimed must show in a recording.
cp "$ROOT"/examples/iso14251/measurements.csv cartridge.csv
expect_exit 0 magcheck generate "$ROOT"/examples/iso14251/recordings.yaml -o recordings
evidence=(cartridge.csv recordings/iso14251/tape.cells.zst)
STANDARD=iso14251 dossier "{kind: generating-drive, type: CST, compression: no}" "${evidence[@]}"
concludes 1 incomplete
expect_text "dossier:shown:half-wrap-2: needs"
STANDARD=iso14251 dossier "{kind: generating-drive, type: CST, compression: yes}" "${evidence[@]}"
concludes 1 incomplete
expect_text "needs a whole recording with processed records"
STANDARD=iso14251 dossier "{kind: generating-drive, type: CST}" "${evidence[@]}"
concludes 1 incomplete
expect_text "needs the claim to state 'compression', as clause 2 demands"
