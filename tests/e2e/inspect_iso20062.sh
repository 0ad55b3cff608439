#!/usr/bin/env bash
# `inspect` leads from a record of ISO/IEC 20062 to its segment, and from there to its tracks.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

cat >mine.yaml <<'SPEC'
standard: iso20062
defaults: {container: cells, excerpt: true, layout: {tracks: 8}}
vectors:
  - name: sound
    payload: [{size: 80, fill: count}, {size: 10, count: 3, fill: 255}]
    layout: {form: tape, from: {in: bod, nth: 2}, to: {in: eod, nth: 2}, tracks: 100}
  - name: damaged
    payload: [80, {size: 40000, count: 3}]
    edits:
      - {edit: dropout, track: 0, slot: 2, slots: 3, cells: 1008}
      - {edit: dropout, track: 0, slot: 9, cell: 140, cells: 14}
      - {edit: slot, do: residue, track: 0, slot: 40}
      - {edit: slot, do: rewrite, track: 1, slot: 50}
      - {edit: dropout, track: 1, slot: 50, cells: 1008}
      - {edit: packet, track: 0, slot: 60, byte: 71, xor: 1, after: crc}
      - {edit: place, segment: 2, place: 1093, xor: 1}
  - name: lost
    payload: [{size: 1000, count: 300}]
    layout: {tracks: 22}
    edits: [{edit: dropout, track: 6, tracks: 4}]
  - name: compressed
    payload: [{size: 30000, count: 3}, mark, {size: 600, fill: 7}]
    layout: {compression: true, tracks: 104}
SPEC
magcheck generate mine.yaml -o . >/dev/null
cd iso20062

# show FILE OPTION...: leaves the JSON in shown.json.
show() {
    expect_exit 0 magcheck inspect "$@" --json shown.json
}

# row STAGE NAME: the values of those rows, in the stages whose names start so.
row() {
    json shown.json "' '.join(str(v) for s in j['entries'][0]['stages'] if s['name'].startswith('$1')
        for r in s['rows'] if r['name'] == '$2' for k, v in r.items() if k not in ('name', 'clause'))"
}

show sound.cells
expect_schema inspection shown.json
expect_equal "$(json shown.json '[(e["kind"], e["position"], e["length"]) for e in j["entries"]
    if e["kind"].startswith("OWG")]')" \
    "[('OWG1', 8, 20), ('OWG2', 28, 20), ('OWG1', 54, 40), ('OWG1 trailer', 94, 2)]"
expect_equal "$(json shown.json '[(e["kind"], e["block"], e["bytes"]) for e in j["entries"]
    if e["where"].startswith("LBA")]')" \
    "[('THR', 1, 0), ('Logical Block', 2, 80), ('Logical Block', 2, 30), ('TDR', 3, 0)]"

# These bytes of the segment are from a separate implementation of the text.
show sound.cells --record 3
expect_equal "$(row 'LBS boundary field' bytes)" '500004004F000197 0A000C009D000346'
expect_equal "$(row 'Segment CRC' CRC)" '8417AB1C 8417AB1C True'
expect_text 'found 4C 38 A4 D0 from byte 0, computed 4C 38 A4 D0 from byte 0'
expect_text 'begins at row 0 column 2 byte 10 (from track 48 packet 1), ends at row 0 column 2 byte 19'
! grep -q DIFFERS ../out || fail "a sound segment differs"
show sound.cells --block 3
expect_text 'VPA 2, LBA 4 at Tape count'
show sound.cells --track 48
expect_equal "$(row 'Packet 1' 'packet data' | cut -c1-62)" "$(printf 'FF%.0s' {1..30})00"
expect_equal "$(row 'Packet 193' 'physical packet number')" 193
expect_equal "$(row Segments '--block 2')" 'track 48 buffer 0 segment 1 takes 100'
! grep -q DIFFERS ../out || fail "a sound track differs"
expect_exit 2 magcheck inspect sound.cells --record 1 --set partition=1
expect_exit 2 magcheck inspect sound.cells --block 4
expect_text 'its first is 1, and its last 3'

show damaged.cells --block 1
expect_schema inspection shown.json
expect_equal "$(row 'Segment Packets' 'row 0' | cut -c1-32)" '....E.E.E.........c.............'
expect_equal "$(row 'Segment Packets' 'row 2' | cut -c1-32)" '............E...................'
[[ $(row Correction 'row 0 column 4') == nothing*'by column 4' ]] || fail "no line is named"
[[ $(row 'Segment Packets' 'row ECC Q') == ..r.* ]] || fail "no rewrite is shown"
show damaged.cells --record 4
expect_equal "$(json shown.json 'j["entries"][0]["block"]')" 2
expect_equal "$(grep DIFFERS ../out | cut -c1-16)" '  column 5 ECC P'
expect_text 'earlier, 65344 stored bytes before these'
expect_text 'LBA 3, 40000 bytes, good; begins in --block 1, ends at row 7 column 4 byte 63'
show damaged.cells --track 0
expect_equal "$(row Slots 'packet 40')" 'buffer 0 segment 1 row 2 column 12: discarded, as of an older recording'
expect_equal "$(grep -c DIFFERS ../out)" $((2 * 4 + 1))
[[ $(row 'Packet 9' 'word 10') == 'no byte '?? ]] || fail "no corrected word is shown"

# A finding has the same place and the same values.
read -r found computed _ <<<"$(row 'Packet 60' CRC)"
expect_exit 1 magcheck validate damaged.cells
expect_text "track 0 packet 60: found CRC $found, which the packet's ECC confirms; required $computed"

# The records are counted as `decode` gives them, the lost ones too.
show lost.cells
expect_text 'tracks 6 to 9'
expect_exit 2 magcheck inspect lost.cells --record 301
expect_text 'it holds 300'
show lost.cells --record 150
expect_equal "$(json shown.json 'j["entries"][0]["kind"]')" blank

show compressed.cells --record 3
expect_equal "$(json shown.json 'j["entries"][0]["block"]')" 2
expect_text 'the end marker after 90000 of 90000 bytes; it starts in --block 1'
show compressed.cells --record 4
expect_equal "$(row 'Logical Blocks' 'record 4, expanded')" "$(printf '07%.0s' {1..600})"

# A file that breaks off is shown as far as it goes.
head -c 120000 damaged.cells >cut.cells
expect_exit 3 magcheck inspect cut.cells --block 1
expect_text 'Data area, whose overhead is lost'

# Blocks whose number is lost lead to the loss, not to the sound segments after it.
magcheck generate -s iso20062 --only segment-lost -o .. >/dev/null
show segment-lost.cells.zst --record 1
expect_text '--block 1; its overhead is lost'

# A capture has the same stages.
magcheck generate -s iso20062 --only signal-clean -o .. >/dev/null
show -s iso20062 signal-clean.wav --record 1
expect_text 'LBA 1, 3000 bytes, good; begins at row 0 column 0 byte 0 (from track 0 packet 0)'
