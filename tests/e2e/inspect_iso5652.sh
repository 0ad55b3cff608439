#!/usr/bin/env bash
# `inspect` on ISO 5652. The block of 18 counting bytes was worked out from the standard's text.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

cat >tape.yaml <<'SPEC'
standard: iso5652
defaults: {container: cells, excerpt: true, payload: [80, mark, {size: 18, fill: count}]}
vectors:
  - {name: whole, excerpt: false, layout: {skew: [0, 1, 2, 3, 4, 5, 6, 3, 0]}}
  - {name: played, container: tbin}
  - {name: no-speed, container: tbin, layout: {signal: {speed-stated: false}}}
  - {name: dropout, edits: [{edit: drop, block: 2, tracks: [2, 8], group: 1, rows: 5}]}
  - {name: lost, edits: [{edit: drop, block: 2, tracks: [1, 2, 8], group: 2, rows: 5}]}
  - {name: crc, edits: [{edit: crc, block: 2}]}
  - {name: parity, edits: [{edit: parity, block: 2, byte: 2}]}
  - {name: remains, edits: [{edit: scramble, mark: 1, rows: rest}]}
  - {name: long, payload: [{size: 20, count: 5}, {size: 1113, fill: count}]}
SPEC
magcheck generate tape.yaml -o . >/dev/null
cd iso5652

expect_exit 0 magcheck inspect whole.cells --json list.json
expect_schema inspection list.json
expect_equal "$(json list.json '[(e["kind"], round(e["length"])) for e in j["entries"]]')" \
    "[('ID burst', 90), ('gap G1', 23), ('ARA level burst', 194), ('ARA ID burst', 50), ('gap G2', 8), \
('block', 1), ('gap', 8), ('tape mark', 1), ('gap', 8), ('block', 1)]"
expect_text '324 transitions in tracks 1, 2, 4, 5, 7 and 8'
expect_exit 0 magcheck inspect no-speed.tbin
expect_text ' rows      80  good'

for file in played.tbin whole.cells; do
    expect_exit 0 magcheck inspect $file --record 2 --json block.json
    expect_text '80  00111 11001 01110 '
    expect_text '07 08 09 0A 0B 0C 0D, from cell 95'
    expect_text 'found E0 P 10010110, computed E0 P 10010110'
    expect_text 'found 60, computed 60'
    expect_text 'found 91 (R1 4, R2 17), computed 91 (R1 4, R2 17)'
    expect_text 'found 110111001, computed 110111001'
    ! grep -q DIFFERS out || fail "a sound block differs"
done
expect_schema inspection block.json
expect_text ' 0 1 2 3 4 5 6 3 0'

# A block that follows others, which the fast path reads.
expect_exit 0 magcheck inspect long.cells --block 6
expect_text 'found 11100 11111 11111 00111, computed 11100 11111 11111 00111'
expect_text 'found 158, computed 158'
expect_text '52 53 54 55 56 57 58, from cell 1685'
expect_text '00 00 00 00 00 00 EB, from cell 1700'

expect_exit 0 magcheck inspect dropout.cells --block 2
expect_text 'corrected errors in tracks 2 and 8'
expect_text 'read 00000 11101 (no code), corrected to 10101 11101'
expect_text 'corrected to 00 01 02 03 04 05 06 E0 P 10010110'
expect_exit 0 magcheck inspect lost.cells --block 2
expect_text 'cannot be corrected'
expect_text 'bad: any correction above is only a guess'
expect_exit 0 magcheck inspect crc.cells --block 2
expect_text 'found BD BD BD BD BD, computed BC BC BC BC BC  DIFFERS'

# The findings give the same values and numbers.
expect_exit 0 magcheck inspect parity.cells --block 2
expect_text 'found E0 P 11010110, computed E0 P 10010110  DIFFERS'
expect_exit 1 magcheck validate parity.cells
expect_text 'block 2, byte 2: found (01) with P = 1, which is even parity; required odd parity, with P = 0'
expect_exit 0 magcheck inspect remains.cells --block 2
expect_text 'no group can be found in it'
expect_exit 0 magcheck inspect remains.cells --record 3
expect_text '07 08 09 0A 0B 0C 0D'
