#!/usr/bin/env bash
# `inspect` on a disk: its tracks and sectors, and one track's fields.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

cat >disks.yaml <<'SPEC'
standard: iso7065
defaults:
  excerpt: true
  payload: [{size: 23296, fill: 0xE5}]
  layout: {cylinders: [0, 1]}
vectors:
  - {name: sound, container: hfe}
  - {name: sound-flux, container: scp}
  - {name: sound-bytes, container: dmk}
  - {name: listed, container: imd}
  - name: faulty
    container: hfe
    edits: [{edit: edc, cylinder: 1, side: 0, sector: 3}]
SPEC
magcheck generate disks.yaml -o . >/dev/null

# The EDCs are those that another program stored for a real disk.
for file in sound.hfe sound-flux.scp sound-bytes.dmk; do
    expect_exit 0 magcheck inspect --excerpt iso7065/$file --track 00.0
    expect_text 'found D2C3, computed D2C3'
    expect_text 'found 5D30, computed 5D30'
    expect_text '1111010101111110'
    expect_exit 0 magcheck inspect --excerpt iso7065/$file --track 1.0 --json track.json
    expect_schema inspection track.json
    expect_text 'found 8CB8, computed 8CB8'
    expect_text '12 (00), 3 (A1)*, (FE)'
    ! grep -q DIFFERS out || fail "a sound track differs"
done
expect_exit 0 magcheck inspect --excerpt iso7065/listed.imd --track 0.1
expect_text 'E5 E5 E5'

expect_exit 0 magcheck inspect --excerpt iso7065/faulty.hfe --json list.json
expect_schema inspection list.json
expect_equal "$(json list.json '[e["where"] for e in j["entries"] if e.get("state") == "bad"]')" \
    "['cylinder 01 side 0', 'cylinder 01 side 0 sector 3']"
expect_exit 0 magcheck inspect --excerpt iso7065/faulty.hfe --track 1.0
expect_text ', computed 7827  DIFFERS'
expect_exit 1 magcheck validate --excerpt iso7065/faulty.hfe
expect_text '; required 7827'

expect_exit 2 magcheck inspect iso7065/listed.imd --track 2.0
expect_text 'its first is 0.0, and its last 1.1'
expect_exit 2 magcheck inspect iso7065/listed.imd --block 1
expect_text 'a disk is shown by --track'
