#!/usr/bin/env bash
# A file that we do not read is named, and so is a member that we cannot unpack.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

make_tapes
raw_size=256256
# says TEXT FILE [OPTION...]
says() {
    expect_exit 3 magcheck validate "${@:2}"
    expect_text "$1"
}
never_says() { ! grep -qF "$1" out err || fail "'$1' in $(cat out)"; }

# None is taken for a raw image because of its size, and filler alone still is one.
while IFS='|' read -r start words; do
    printf %b "$start" >x.img && truncate -s $raw_size x.img
    says "$words" x.img
done <<'LIST'
86BF\x0C\x02|86F
PSI \0\0\0\x04|psi converts it to IMD
PRI \0\0\0\x04|PRI
DFE2|DiscFerret
CHKH|HxC stream
CAPS\0\0\0\x0C|IPF
WOZ2\xFF\n\r\n|WOZ
Rar!\x1A\x07|RAR archive
%PDF-1.4|PDF
\n<!DOCTYPE HTML>|download it again
LIST
head -c $raw_size <(yes "Accession notes") >notes
says "this is plain text" notes
tr "\n" " " <notes >one-line && says "this is plain text" one-line
for filler in '\345' '@' ' ' '\0'; do
    head -c $raw_size /dev/zero | tr '\0' "$filler" >filled.img
    magcheck validate filled.img --json r.json >/dev/null 2>&1 || true
    expect_equal "$(json r.json 'j["inputs"][0]["container"]')" raw
done
dskform -type copyqm -format pcw720 x.cqm >/dev/null 2>&1
says "CopyQM" x.cqm

/usr/bin/python3 - <<'PYTHON'
import random, struct, zipfile
random.seed(1)
with open("seven.tap", "wb") as tape:
    for odd in (1, 0, 1):
        codes = [random.randrange(1, 64) for _ in range(120)]
        frames = [code | (code.bit_count() + odd) % 2 << 6 for code in codes]
        tape.write(bytes([frames[0] | 0x80] + frames[1:] + [0x8F]))
with open("book", "wb") as book:
    book.write(bytes.fromhex("D0CF11E0A1B11AE1").ljust(640, b"\0"))
    book.write("Workbook".encode("utf-16-le").ljust(384, b"\0"))
for name, members in {
    "sheet": {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": ""},
    "logic": {"header": "[version]\nversion = 2\n", "session": "{}", "L-0/0": ""},
}.items():
    with zipfile.ZipFile(name, "w") as archive:
        for member, text in members.items():
            archive.writestr(member, text)
for size in (2**24 - 2, 2**24):
    with open(f"long{size}", "wb") as tape:
        tape.write(struct.pack("<I", size) + bytes(size) + struct.pack("<I", size) + bytes(8))
PYTHON
says "P7B" seven.tap
says "(.xls)" book
says "(.ods)" sheet
says "DSView" logic
for tape in long16777214 long16777216; do
    expect_exit 0 magcheck validate $tape
    expect_text "from simh"
done

# In a folder or an archive each is skipped, and named.
mkdir in
printf 'version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n' >in/lfs.tap
printf '/annex/objects/SHA256E-s9--0.tap\n' >in/annex.tap
printf 'Not Found' >in/short.tap
cp good.tap seven.tap in
zip -qr in.zip in
for operand in in in.zip; do
    expect_exit 0 magcheck validate $operand
    for words in "git lfs pull" "git annex get" "under the name of an image" P7B; do
        expect_text "$words"
    done
done
zip -q none.zip notes seven.tap
says "seven.tap: this is a P7B" none.zip

# 7z
pack() { "$(command -v 7zz || echo 7z)" a "$@" >/dev/null; }
cp good.tap other.tap
for method in LZMA2 LZMA PPMd BZip2 Copy; do
    pack -m0=$method $method.7z good.tap in/lfs.tap
    expect_exit 0 magcheck decode - -o again.tap <$method.7z
    cmp good.tap again.tap
done
pack -m0=Copy two.7z good.tap other.tap
expect_exit 0 magcheck validate two.7z
expect_text "PASS  two.7z!other.tap"
spoil() { cp two.7z z.7z && printf '\252\125' | dd of=z.7z bs=1 seek="$1" conv=notrunc status=none; }
spoil 60 && says "the 7z archive is corrupt" z.7z
expect_text "PASS  z.7z!other.tap"
spoil 0 && says "start is spoilt" z.7z
spoil $(($(wc -c <two.7z) - 5)) && says "directory is spoilt" z.7z
head -c 700 two.7z >z.7z && says "cut short" z.7z
cat two.7z in/short.tap >z.7z && says "9 bytes behind the 7z archive's end" z.7z

# What we cannot unpack is not corrupt, and the other members are read.
for kind in zip 7z; do
    for option in -psecret -m0=Deflate64; do
        rm -f a.$kind
        cp notes first.tap
        pack "${option/-m0/$([ $kind = zip ] && echo -mm || echo -m0)}" a.$kind first.tap
        pack a.$kind good.tap
        says "unpack it with" a.$kind
        expect_text "PASS  a.$kind!good.tap"
        never_says corrupt
    done
done
pack -psecret -mhe=on hidden.7z good.tap
says "is encrypted" hidden.7z
never_says corrupt
zip -q z.zip good.tap && printf '\11' | dd of=z.zip bs=1 seek=8 conv=notrunc status=none
says "does not agree with the zip archive's directory" z.zip
