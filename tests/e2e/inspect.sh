#!/usr/bin/env bash
# `inspect` lists what a file holds, and shows one block at each stage.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

# A tape image: blocks and marks with their offsets.
make_tapes
expect_exit 0 magcheck inspect good.tap --json list.json
expect_schema inspection list.json
expect_equal "$(json list.json '[(e["kind"], e["position"], e["bytes"]) for e in j["entries"]]')" \
    "[('block', 0, 80), ('block', 88, 500), ('tape mark', 596, 0)]"
expect_exit 0 magcheck inspect - --block 2 --json - <good.tap
expect_equal "$(json out 'j["entries"][0]["stages"][0]["rows"][0]["bytes"]')" \
    "$(od -An -v -tx1 -j 92 -N 500 good.tap | tr -d ' \n' | tr a-f A-F)"

# What is not there is said, and no file is left.
expect_exit 2 magcheck inspect good.tap --block 3 --json none.json
expect_text 'it has no block 3; its first is 1, and its last 2'
expect_exit 2 magcheck inspect good.tap --record 3 --json none.json
expect_exit 2 magcheck inspect good.tap --track 1.0
expect_exit 2 magcheck inspect good.tap --block one
expect_exit 2 magcheck inspect good.tap --block 1 --record 1
expect_exit 2 magcheck inspect good.tap --json good.tap
expect_exit 3 magcheck inspect absent.tap --json none.json
[ ! -e none.json ] || fail "a refused command wrote its report"

# A file that is cut is listed as far as it goes, and its name stays text.
name=$(printf 'cut\033[31m.tap')
head -c 300 good.tap >"$name"
expect_exit 3 magcheck inspect "$name" --json cut.json
expect_text 'block 1'
expect_schema inspection cut.json
! grep -q "$(printf '\033')" out err || fail "a file's name is not cleaned"

# ISO 4057: the second record follows a mark, and has one wrong bit.
cat >faulty.yaml <<'SPEC'
standard: iso4057
defaults: {container: cells, payload: [6, mark, {text: "123456789"}]}
vectors:
  - {name: sound}
  - {name: played, container: wav}
  - {name: faulty, edits: [{edit: flip, block: 3, part: crc, bit: 1}]}
SPEC
magcheck generate faulty.yaml -o . >/dev/null
expect_exit 0 magcheck inspect iso4057/faulty.cells --json list.json
expect_schema inspection list.json
expect_equal "$(json list.json '[(e["kind"], e.get("state")) for e in j["entries"] if "block" in e]')" \
    "[('data block', 'good'), ('control block', 'good'), ('data block', 'bad')]"
expect_equal "$(json list.json '[round(e["length"], 1) for e in j["entries"][:3:2]]')" '[165.1, 38.1]'
for file in sound.cells played.wav; do
    expect_exit 0 magcheck inspect -s iso4057 iso4057/$file --record 2
    expect_text 'found 3D BB, computed 3D BB'
    expect_text '31 32 33 34 35 36 37 38 39'
    expect_text '00000000 00000001 10001100'
    ! grep -q DIFFERS out || fail "a sound block differs"
done
expect_exit 0 magcheck inspect iso4057/faulty.cells --block 3 --json block.json
expect_schema inspection block.json
expect_text ', computed 3D BB  DIFFERS'
