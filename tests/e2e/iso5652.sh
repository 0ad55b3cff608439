#!/bin/bash
# ISO 5652 from the command line: encoding, bad records, cut files, and the shared samples.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

failed_clauses() {
    json "$1" '" ".join(r["clause"] for r in j["inputs"][0]["rules"]
        if r["status"] == "fail" and r["id"].startswith("iso5652"))'
}

content() {
    json "$1" '"{records} {marks} {bad} {bytes}".format(**j["inputs"][0]["content"])'
}

cat >spec.yaml <<'END'
format: 1
standard: iso5652
defaults: {container: cells, payload: [80, 2000, 90, mark]}
vectors:
  - {name: source, about: The records., container: tap}
  - {name: long, about: A long record., container: tap, payload: [9000]}
  - name: corrected
    about: A dropout in two tracks.
    edits: [{edit: drop, block: 2, tracks: [2, 5], group: 7, rows: 30}]
  - name: lost
    about: A dropout in three.
    edits: [{edit: drop, block: 2, tracks: [2, 5, 8], group: 7, rows: 30}]
    fails: [iso5652:13.1:error-tracks]
END
expect_exit 0 magcheck generate spec.yaml -o made
cd made/iso5652
magcheck decode source.tap -o source.bin

# A whole tape leaves nothing unassessed that a lab could not settle.
expect_exit 0 magcheck encode -s iso5652 source.tap -o whole.cells
expect_exit 0 magcheck validate --strict --json whole.json whole.cells
expect_exit 0 magcheck clauses -s iso5652 --json rules.json
expect_equal "$(json whole.json '[r["id"] for r in j["inputs"][0]["rules"]
    if r["status"] == "not-assessed" and r["id"] in [c["id"] for c in
    __import__("json").load(open("rules.json"))["rules"] if "measurements" not in c["evidence"]]]')" "[]"
expect_exit 0 magcheck decode whole.cells -o back.tap
cmp source.tap back.tap

expect_exit 3 magcheck encode -s iso5652 long.tap -o long.cells
expect_text "max-block"
[ ! -e long.cells ] || fail "a refused encoding left a file"
expect_exit 0 magcheck encode -s iso5652 --set max-block=9000 long.tap -o long.cells
expect_exit 1 magcheck validate long.cells
expect_exit 0 magcheck validate --set max-block=9000 long.cells

expect_exit 0 magcheck validate corrected.cells
expect_text "3 groups in 1 block: 3 in track 2, 3 in track 5"
expect_exit 0 magcheck decode corrected.cells -o corrected.bin
cmp source.bin corrected.bin

# The data as read differs only in the three groups, and is flagged.
expect_exit 1 magcheck decode --set uncorrected=yes corrected.cells -o as-read.bin
expect_text "record 2"
expect_equal "$(cmp -l source.bin as-read.bin | awk '$1 <= 122 || $1 > 143' | wc -l)" 0
! cmp -s source.bin as-read.bin || fail "the data as read was corrected"

expect_exit 1 magcheck decode lost.cells -o lost.tap
expect_text "record 2"
magcheck validate --json lost.json lost.tap >/dev/null || true
expect_equal "$(content lost.json)" "3 1 1 2170"

# A cut file is an error, keeps what came before the cut, and breaks no rule by being cut.
for lost in 1 24 200 500 1500 3100 9000; do
    head -c "-$lost" whole.cells >cut.cells
    expect_exit 3 magcheck validate --json cut.json cut.cells
    expect_equal "$(failed_clauses cut.json)" ""
done
head -c -500 whole.cells >cut.cells
expect_exit 3 magcheck decode cut.cells -o cut.bin
cmp -n 2080 source.bin cut.bin

# A mistake in a spec is named with its place.
refuses() {
    printf 'format: 1\nstandard: iso5652\nvectors:\n- {name: a, about: A., container: cells, payload: [80], %s}\n' \
        "$1" >wrong.yaml
    expect_exit 2 magcheck generate wrong.yaml -o wrong
    expect_text "line 4"
    expect_text "$2"
}
refuses 'edits: [{edit: flop}]' "did you mean 'flip'"
refuses 'edits: [{edit: ecc, block: 2}]' "nothing for this edit"
refuses 'edits: [{edit: remove, at: resync-sync}]' "no such sub-group"
refuses 'edits: [{edit: write, cells: "102"}]' "each 0 or 1"
refuses 'layout: {skew: [1, 2]}' "nine tracks"

need_samples
sample() {
    local file=$SAMPLES/$1 counts=$2 hash=$3
    shift 3
    expect_exit 0 magcheck validate -s iso5652 --json sample.json "$@" "$file"
    expect_equal "$(content sample.json)" "$counts"
    expect_equal "$(magcheck decode "$file" -o sample.bin >/dev/null && sha256sum <sample.bin)" "$hash  -"
}
sample cells/iso5652.cells "5 3 0 10509" \
    5615d96c1d053d43bcc903a3d440897c1ded6eddde599b8de0688121096f9f26 --strict
sample cells/iso5652-differentiated.tbin "2 1 0 2080" \
    eeb9fca92a96ebcdfbcaacf0b481a83312226ed481f538202792d0092ce604b3 --excerpt
sample iso5652/synthetic-short.tbin "2 1 0 39" "$(/usr/bin/python3 -c 'import hashlib
print(hashlib.sha256(bytes(range(18)) + bytes(range(65, 86))).hexdigest())')" --excerpt
sample iso5652/analog.tap "2 0 0 20000" \
    0a36572981cd9ca94e501dd71841758beac3cde2457bbec0ec00aedacee222da --set max-block=10000
expect_exit 1 magcheck validate -s iso5652 --json sample.json "$SAMPLES/iso5652/analog.tap"
expect_equal "$(failed_clauses sample.json)" "11.1"
