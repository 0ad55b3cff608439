#!/usr/bin/env bash
# Following a plan to the letter reaches "conforms", and leaving any of it out does not.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

# Enters a passing value in each row, and a lost limit as the standard's example does.
fill_sheet() {
    /usr/bin/python3 - "$ROOT/examples/$1/measurements.csv" <<'PYTHON'
import csv, sys
lines = (line for line in open(sys.argv[1], encoding="utf-8") if line.startswith(("rule,", "iso")))
example = {row["rule"]: row for row in csv.DictReader(lines)}
rows = list(csv.DictReader(open("sheet.csv", encoding="utf-8")))
out = csv.DictWriter(open("sheet.csv", "w", encoding="utf-8"), rows[0].keys())
out.writeheader()
for row in rows:
    own = example.get(row["rule"], {})
    if own.get("min") or own.get("max"):
        row |= {key: row[key] or own[key] for key in ("min", "max", "value")}
    out.writerow({**row, "value": row["value"] or row["min"] or row["max"] or "yes"})
PYTHON
}

# plan STANDARD CLAIM: leaves the shell in the plan's folder, with the sheet filled in.
plan() {
    cd "$SCRATCH"
    rm -rf folder
    printf 'product: {name: "A \\"made-up\\" one: #1", lot: 007}\nstandard: %s\nclaim: %s\nevidence: [later.csv]\n' "$1" "$2" >claim.yaml
    expect_exit 0 magcheck plan claim.yaml -o folder
    cd folder
    [ ! -e sheet.csv ] || fill_sheet "$1"
}

concludes() {
    expect_exit "$1" magcheck certify dossier.yaml --json report.json
    expect_equal "$(json report.json 'j["inputs"][0]["conclusion"]')" "$2"
}

# Runs the plan's own command that starts with these words.
obey() {
    expect_exit 0 bash -c "$(sed -n "/^    $1/,/^\$/p" plan.txt)"
}

# The generator stands in for the drive. `certify` holds each capture to the plan's test data.
record() {
    obey "magcheck generate"
    expect_equal "$(sed -n 's/^  save as: *//p' plan.txt | sort)" "$(find captures -type f | sort)"
    expect_equal "$(sed -n 's/^  write: *//p' plan.txt | sort)" "$(find data -type f | sort)"
}

# without CAPTURE NEED: the dossier is incomplete without that capture, and says so.
without() {
    grep -vF "captures/$1." dossier.yaml >less.yaml
    expect_exit 1 magcheck certify less.yaml
    expect_text "less.yaml: incomplete"
    expect_text "$2"
}

plan iso4057 "{kind: generating-drive, type: SL, tracks: 4}"
record
concludes 0 conforms
expect_text 'A "made-up" one: #1'
expect_text "lot: 007"
without track-3 "dossier:shown:track-3: needs a whole recording with blocks on track 3"
cp captures/track-1.vcd one.vcd
mv captures/track-2.vcd captures/track-1.vcd
mv one.vcd captures/track-2.vcd
expect_exit 2 magcheck certify dossier.yaml
expect_text "captures/track-1.vcd does not hold the data of data/track-1.tap"

# A plan never replaces the work that was done on one.
cp sheet.csv filled.csv
expect_exit 2 magcheck plan ../claim.yaml -o .
expect_text "sheet.csv exists"
cmp sheet.csv filled.csv

# Here the reference encoder is the drive, with blocks of its own range.
plan iso4057 "{kind: generating-drive, tracks: 1, least-block: 16, greatest-block: 512}"
expect_exit 0 magcheck encode -s iso4057 data/track-1.tap -o captures/track-1.vcd
concludes 0 conforms
expect_text "the claim does not cover: blocks on track 2"
sed -i 's/, greatest-block: 512//' dossier.yaml
concludes 1 incomplete
expect_text "a block of the greatest length, 2048 bytes"

plan iso5652 generating-drive
record
concludes 0 conforms

plan iso7065 "{kind: generating-drive, sector-size: 1024, deleted-blocks: yes, bad-cylinders: yes}"
record
concludes 0 conforms

plan iso14251 "{kind: generating-drive, type: [CST, ECCST], compression: yes, volid-mark: yes, extended-erase-gap: yes}"
record
concludes 0 conforms
without type-cst-compressed "dossier:shown:compressed: needs"
without type-cst-extended-erase-gap "dossier:shown:extended-erase-gap: needs"
plan iso14251 "{kind: generating-drive, type: CST, compression: no, erase-gap: no, end-of-data: no}"
record
concludes 0 conforms
# The further capture takes the place of the rows that the plan names.
echo '{standard: iso14251, vectors: [{name: heads, container: wav, excerpt: true, payload: [{size: 80, count: 30}, mark, 80, mark, mark]}]}' >heads.yaml
expect_exit 0 magcheck generate heads.yaml -o .
sed -n '/^  rows:/,/^  evidence:/p' plan.txt | grep -oE '[0-9.]+:[a-z-]+' | sed 's/.*/iso14251:&,/' >rows.txt
grep -vFf rows.txt sheet.csv >less.csv
mv less.csv sheet.csv
concludes 1 incomplete
expect_text "iso14251:9.5:peak-position: needs a specimen (flux or signal) or a measured value"
sed -n 's/^  evidence: */  - /; s|NAME|iso14251/heads|; s/VOLTS/0.692/p' plan.txt >>dossier.yaml
concludes 0 conforms
without type-cst-half-wrap-2 "dossier:shown:half-wrap-2: needs"
sed -i 's/, erase-gap: no//' dossier.yaml
concludes 1 incomplete
expect_text "or claim 'erase-gap: no'"

plan iso20062 "{kind: generating-drive, type: C, compression: no, set-mark: yes, rewrites: yes, speed-changes: yes}"
record
concludes 0 conforms

# Media, recorded and not.
plan iso4057 "{kind: medium, type: LL, lp-hole: large, ew-hole: small, tracks: 4, last-track: 2}"
for track in 1 2; do
    seq "$track" 200 >data.bin
    expect_exit 0 magcheck encode -s iso4057 data.bin -o "captures/track-$track.vcd"
done
concludes 0 conforms
sed -i 's/, last-track: 2//' dossier.yaml
concludes 1 incomplete
expect_text "dossier:shown:track-4: needs"

for medium in "iso5652 {kind: medium}" \
    "iso14251 {kind: medium, type: CST, back-coating: yes, label-areas: 1, circumference: 280-289}"; do
    read -r standard claim <<<"$medium"
    plan "$standard" "$claim"
    seq 100 >data.bin
    expect_exit 0 magcheck encode -s "$standard" data.bin -o "$(sed -n 's/^  save as: *//p' plan.txt)"
    concludes 0 conforms
done

plan iso14251 "{kind: unrecorded-medium, type: CST, back-coating: no, label-areas: 1, circumference: 289-298}"
! grep -qE '^iso14251:(9|1[0-9])\.' sheet.csv || fail "an unrecorded medium has a row on the recording"
concludes 0 conforms
plan iso20062 "{kind: unrecorded-medium, type: B, slider: no}"
concludes 0 conforms
plan iso4057 "{kind: unrecorded-medium, type: SL, lp-hole: small, ew-hole: small}"
concludes 0 conforms
sed -i s/unrecorded-// dossier.yaml
concludes 1 incomplete

# A receiving drive. The reference decoder stands in for it.
plan iso4057 "{kind: receiving-drive, tracks: 2}"
cat >drive.sh <<'SCRIPT'
#!/usr/bin/env bash
exec magcheck decode -s iso4057 "${@:1:$#-1}" -o "${!#}"
SCRIPT
chmod +x drive.sh
obey "magcheck run"
concludes 0 conforms
sed -i 's/tracks: 2/tracks: 4/' dossier.yaml
concludes 1 incomplete
expect_text "required cases that the claim covers"

# The suite has a required case for each variant that a receiving drive can claim.
cd "$SCRATCH"
for variants in "iso4057 tracks 2 1" "iso4057 tracks 4 2" "iso7065 sector-size 256 512" \
    "iso7065 sector-size 512 1024" "iso7065 sector-size 1024 256" "iso20062 type B C" "iso20062 type C B"; do
    read -r standard key claimed other <<<"$variants"
    rm -rf one two
    for folder in one two; do
        echo "{product: X, standard: $standard, claim: {kind: receiving-drive, $key: $claimed}}" >claim.yaml
        expect_exit 0 magcheck plan claim.yaml -o $folder
        claimed=$other
    done
    magcheck run -s "$standard" --decoder 'true {input}' --tier required --list | sed -E 's/^[^:]*:[^:]*:([^ ]*).*/\1/' >required.txt
    grep -vxFf two/cases.txt one/cases.txt | grep -xFf required.txt >/dev/null || fail "no case for $variants"
done

echo "{product: X, standard: iso14251, claim: {kind: generating-drive, type: CST}}" >claim.yaml
expect_exit 2 magcheck plan claim.yaml -o other
expect_text "must state 'compression'"
[ ! -e other ] || fail "a refused plan left a folder"
