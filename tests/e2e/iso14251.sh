#!/bin/bash
# ISO/IEC 14251 from the command line: records to cells and back, refusals, and the sample.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

cat >tapes.yaml <<'END'
format: 1
standard: iso14251
vectors:
  - {name: good, about: Records of many sizes., container: aws,
     payload: [1, 80, mark, {size: 3000, count: 40}, 262144, mark, mark]}
  - {name: long, about: A record that is too long., container: aws, payload: [262145],
     fails: [iso14251:11.3:record-size]}
  - {name: other, about: Another CRC., container: cells, excerpt: true, payload: [80, 90],
     layout: {crc-polynomial: 0x1021, crc-start: 0x1D0F}}
  - {name: damaged, about: Five dead tracks., container: cells, excerpt: true, payload: [80, 90],
     edits: [{edit: damage, block: 1, frames: 9, tracks: [1, 2, 3, 4, 5]}],
     fails: [iso14251:12.3:correctable]}
  - {name: inverse, about: ONEs and ZEROs exchanged., container: cells, excerpt: true,
     payload: [80, 33], edits: [{edit: overwrite, with: inverse}], fails: [iso14251:9:method]}
END
expect_exit 0 magcheck generate tapes.yaml -o made
made=made/iso14251

for settings in "" "--excerpt" "--set type=ECCST --set packets-per-block=16"; do
    # shellcheck disable=SC2086 # several words, or none
    expect_exit 0 magcheck encode -s iso14251 $settings $made/good.aws -o tape.cells
    expect_exit 0 magcheck validate --strict tape.cells
    expect_exit 0 magcheck decode tape.cells -o back.aws
    cmp $made/good.aws back.aws
    expect_exit 0 magcheck decode --plain tape.cells -o plain.aws
    cmp $made/good.aws plain.aws
done

expect_exit 1 magcheck validate -s iso14251 $made/long.aws
expect_text iso14251:11.3:record-size
expect_exit 3 magcheck encode -s iso14251 $made/long.aws -o refused.cells
expect_text "262145 bytes"
[ ! -e refused.cells ] || fail "a refused recording was left behind"

# The report names the settings with which every CRC is then checked.
expect_exit 0 magcheck validate $made/other.cells
expect_text "--set crc-polynomial=0x1021 --set crc-start=0x1D0F"
expect_exit 0 magcheck validate --set crc-polynomial=0x1021 --set crc-start=0x1D0F --json r.json \
    $made/other.cells
expect_equal "$(json r.json '[r["status"] for r in j["inputs"][0]["rules"] if r["clause"] == "12.2.4.2"]')" \
    "['pass']"
expect_exit 0 magcheck decode --plain --set crc-polynomial=0x1021 --set crc-start=0x1D0F \
    $made/other.cells -o other.tap

expect_exit 1 magcheck decode $made/damaged.cells -o damaged.tap
expect_exit 1 magcheck decode $made/inverse.cells -o inverse.tap
expect_text "no block could be read"

need_samples
expect_exit 0 magcheck validate --strict "$SAMPLES/cells/iso14251.cells.zst"
expect_exit 0 magcheck decode "$SAMPLES/cells/iso14251.cells.zst" -o sample.bin
expect_equal "$(sha256sum <sample.bin | cut -c1-64)" \
    00594cba08592d8258ce2672d1b2bac6ae2a1e6f3642d664717e54f601f157cb
