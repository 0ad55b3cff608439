#!/bin/bash
# MFI, HxC MFM, DSK, A2R and FluxEngine images: each variant, and what spoils them.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

# patched FILE OFFSET BYTES: leaves a copy in `spoilt`, with the bytes in printf's notation.
patched() {
    cp "$1" spoilt
    printf '%b' "$3" | dd of=spoilt bs=1 seek="$2" conv=notrunc status=none
}

# expect_decoded STATUS TEXT: of `spoilt`.
expect_decoded() {
    rm -f back.bin
    expect_exit "$1" magcheck decode --excerpt spoilt -o back.bin
    expect_text "$2"
}

seq 10000 >numbers
head -c 9984 numbers >data.bin
for kind in hfe mfi mfm; do
    expect_exit 0 magcheck encode -s iso7065 --excerpt data.bin -o "ours.$kind"
done
/usr/bin/python3 "$ROOT/tests/support/disk_images.py" ours.mfm data.bin .

# Every variant conforms, and gives the data, also from a compressed pipe.
for file in *.mfi *.mfm *.a2r *.fluxengine *.fluxengine-db *.edsk; do
    expect_exit 0 magcheck validate --excerpt "$file"
    expect_text "from ${file#*.} ("
    gzip -1 <"$file" | magcheck decode --excerpt - -o - 2>/dev/null | cmp - data.bin
    head -c "$(($(stat -c %s "$file") * 3 / 4))" "$file" >spoilt
    expect_exit 3 magcheck validate --excerpt spoilt
    grep -qE "offset [0-9]+: the file (ends|is cut short)" err || fail "$file: the cut is not named"
done

# The metadata of an A2R is its comment and date.
expect_exit 0 magcheck decode --excerpt 2.a2r -o titled.imd
expect_text "07/01/2018 05:00:02" titled.imd
expect_text "title: Test" titled.imd

# What we write is judged as the HFE is, faults included.
cat >spec.yaml <<'SPEC'
standard: iso7065
defaults:
  excerpt: true
  layout: {cylinders: [1, 2]}
  edits: [{edit: remove, cylinder: 1, side: 0, sector: 26}]
vectors:
  - {name: hfe, container: hfe}
  - {name: mfi, container: mfi}
  - {name: mfm, container: mfm}
SPEC
expect_exit 0 magcheck generate spec.yaml -o made
for kind in hfe mfi mfm; do
    expect_exit 1 magcheck validate -v --excerpt "made/iso7065/$kind.$kind"
    expect_text "from $kind (cells)"
    grep -E '^ *(pass|fail|warn) +iso7065:' out >"$kind.rules"
    expect_exit 0 magcheck decode --plain --excerpt "ours.$kind" -o "plain-$kind.bin"
    cmp "plain-$kind.bin" data.bin
done
cmp hfe.rules mfi.rules
cmp hfe.rules mfm.rules

# A spoilt track costs only itself, and a track that the header hides is named.
patched ours.mfi 200 'spoilt'
expect_decoded 3 "cylinder 00 side 0: offset 64: the track"
tail -c 6656 data.bin | cmp - back.bin
patched ours.mfi 20 '\x01'
expect_decoded 3 "that start like another"
patched ours.mfi 16 '\xff\xff'
expect_decoded 3 "offset 16: a disk cannot have 65535 cylinders"
patched ours.mfm 22 '\xff\xff\xff\x7f'
expect_decoded 3 "offset 19: a track cannot have"
patched ours.mfm 19 '\x05'
expect_decoded 0 "offset 19: the entry for cylinder 05 side 0 stands"
patched ours.mfm 9 '\x01'
expect_decoded 3 "does not account for"
patched extended.edsk 49 '\x01'
expect_decoded 3 "hold a track that nothing leads to"
patched 3.a2r 53 'RWCQ'
expect_decoded 1 "offset 53: a chunk of an unknown kind"
patched 3.a2r 3 '1'
expect_decoded 3 "only A2R 2 and 3 are read"
patched 2.fluxengine 7 '\x03'
expect_decoded 3 "version 3 of FluxEngine's format is not read"

# The status bytes of a DSK's first sector.
patched extended.edsk 284 '\x20\x20'
expect_decoded 1 "sector 1: the data's EDC is wrong"
patched extended.edsk 284 '\x20\x00'
expect_decoded 1 "sector 1: the identifier's EDC is wrong"
patched extended.edsk 284 '\x01\x01'
expect_decoded 1 "sector 1: no data block"
patched extended.edsk 277 '\xff'
expect_decoded 3 "offset 277: 255 sectors do not fit"

# A database is data: a view in the place of the table is not run.
changed() {
    cp 3.fluxengine-db spoilt
    /usr/bin/python3 -c 'import sqlite3, sys
sqlite3.connect("spoilt").executescript(sys.argv[1])' "$1"
}
changed "ALTER TABLE zdata RENAME TO kept; CREATE TABLE zdata2 (x);
    CREATE VIEW zdata AS SELECT * FROM kept"
expect_decoded 3 "SQLite cannot read the database"
changed "UPDATE zdata SET side = 7 WHERE side = 1"
expect_decoded 3 "track 0 and side 7 are no place on a disk"
changed "UPDATE properties SET value = 1"
expect_decoded 3 "version 1 of FluxEngine's database is not read"
changed "PRAGMA journal_mode = WAL"
expect_exit 0 magcheck validate --excerpt spoilt

# What LibDsk writes.
seq 100000 >numbers
head -c 368640 numbers >pc.img
for kind in dsk edsk; do
    expect_exit 0 dsktrans -itype raw -format ibm360 -otype "$kind" pc.img "pc-$kind.dsk"
    magcheck decode "pc-$kind.dsk" -o - | cmp - pc.img
done

if ! command -v floptool >/dev/null; then
    echo "SKIPPED: the rest of this test needs floptool, of the package mame-tools"
    exit 77
fi
for kind in mfi mfm; do
    expect_exit 0 floptool flopconvert "$kind" mfi "ours.$kind" "theirs-$kind.mfi"
    expect_exit 0 magcheck validate --excerpt "theirs-$kind.mfi"
    magcheck decode --excerpt "theirs-$kind.mfi" -o - | cmp - data.bin
    expect_exit 0 floptool flopconvert pc "$kind" pc.img "pc.$kind"
    magcheck decode "pc.$kind" -o - | cmp - pc.img
done
expect_exit 0 floptool flopconvert mfi mfi old.mfi new.mfi
magcheck decode --excerpt new.mfi -o - | cmp - data.bin
