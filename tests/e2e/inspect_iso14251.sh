#!/usr/bin/env bash
# `inspect` on a 36-track tape: its blocks, marks and gaps, and one block at each stage.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

cat >tapes.yaml <<'SPEC'
standard: iso14251
defaults: {container: cells, excerpt: true, payload: [{text: ABC}]}
vectors:
  - {name: sound, layout: {eod: true}}
  - {name: played, container: wav}
  - name: corrected
    edits:
      - {edit: frame, frame: 5, tracks: [9], xor: 0x10}
      - {edit: damage, index: 3, tracks: [1, 17]}
  - {name: wrong-ecc, edits: [{edit: frame, frame: 3, tracks: [15], xor: 1}]}
  - {name: wrong-crc, edits: [{edit: field, field: trailer-crc, byte: 2, xor: 1}]}
  - {name: other-order, layout: {ecc-order: track}}
  - name: lossy
    payload: [10, 20, 30, 40, mark, 50, 60, 2000]
    layout: {packets: 2, turn-after: 5}
    edits:
      - {edit: damage, block: 2, index: 5, tracks: [1, 2, 3, 4, 5]}
      - {edit: slip, block: 4, index: 10, tracks: [6], windows: 2}
SPEC
magcheck generate tapes.yaml -o . >/dev/null
mv iso14251/* .

# The check bytes of the record ABC are those of a separate implementation.
expect_exit 0 magcheck inspect sound.cells --block 1 --json block.json
expect_schema inspection block.json
expect_text '101010101010101010 101111111011111110 101111111011111110'
expect_text '010001011 011001011 011001001'
expect_text '00 00 39 58 41 42 43 00'
for check in '2E DA 6F 65' 'BB 46 1D 65' 3958 47FA DB28; do
    expect_text "found $check, computed $check"
done
! grep -q DIFFERS out || fail "a sound block differs"
expect_exit 0 magcheck inspect sound.cells --block 2
expect_text 'End of Data Block (13.10)'
expect_text 'found 8FB1, computed 8FB1'

expect_exit 0 magcheck inspect played.wav --record 1
expect_text ' s; count 0'
expect_text 'found DB28, computed DB28'

expect_exit 0 magcheck inspect corrected.cells --record 1
expect_text '2 frames corrected on tracks 1, 9 and 17'
expect_text 'found -- DA 6F 65, computed 2E DA 6F 65'
expect_text 'read --, corrected to 40'
expect_text 'read 51, corrected to 41'

# A finding on check bytes gives the values that `inspect` shows.
expect_exit 0 magcheck inspect wrong-ecc.cells --block 1
expect_text 'found 2E DB 6F 65, computed 2E DA 6F 65  DIFFERS'
expect_exit 1 magcheck validate wrong-ecc.cells
expect_text '(2E DB 6F 65) as ECC 1 to 4; required (2E DA 6F 65)'
expect_exit 0 magcheck inspect wrong-crc.cells --block 1
expect_text 'found 47FB, computed 47FA  DIFFERS'
expect_exit 1 magcheck decode --plain wrong-crc.cells -o plain.tap
expect_text 'is (47FB), and the bytes give (47FA)' err
expect_exit 0 magcheck inspect other-order.cells --block 1
expect_text 'not the one that is assumed or set'
expect_exit 1 magcheck validate other-order.cells --set ecc-order=data
expect_text 'required data order, which gives (2E DA 6F 65)'
expect_exit 2 magcheck inspect sound.cells --set separator-zones=G
expect_text "must be letters from A to F, or none, not 'G'" err

# Blocks have the numbers of the findings, and records those of `decode`, also after a loss.
expect_exit 0 magcheck inspect lossy.cells --json list.json
expect_schema inspection list.json
expect_equal "$(json list.json '[(e["block"], e["bytes"], e["state"]) for e in j["entries"] if "block" in e]')" \
    "[(1, 30, 'good'), (2, 70, 'bad'), (3, 110, 'good'), (4, 2000, 'corrected')]"
expect_equal "$(json list.json '[round(e["length"]) for e in j["entries"] if "Mark" in e["kind"]]')" \
    '[1, 10, 6, 10, 10, 6, 10]'
expect_text 'tone in zones ACF'
for pair in 2:1 3:2 4:2 5:3 7:4; do
    expect_exit 0 magcheck inspect lossy.cells --record "${pair%:*}"
    expect_text "block ${pair#*:} in Half-Wrap"
done
expect_text 'put in step again (12.5.3)         track 6'
expect_exit 2 magcheck inspect lossy.cells --record 8
expect_exit 0 magcheck inspect lossy.cells --block 2
expect_text 'not corrected; no byte was read on tracks 1, 2, 3, 4 and 5'
expect_exit 1 magcheck validate lossy.cells
expect_text 'frame 5 of block 2 at'
