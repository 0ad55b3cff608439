#!/usr/bin/env bash
# Every byte of a compressed file or an archive is read or named.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

make_tapes
for i in 1 2 3 4; do cp good.tap "reel$i.tap"; done
echo "no recording" >notes
names() { json r.json '" ".join(i["path"].split("!")[-1] for i in j["inputs"])'; }
put() { dd of="$1" bs=1 seek="$2" conv=notrunc status=none; }
# judge STATUS FILE
judge() { expect_exit "$1" magcheck validate "$2" --json r.json; }

for tool in gzip bzip2 xz zstd; do
    head -c 88 good.tap | "$tool" >first
    tail -c +89 good.tap | "$tool" >second
    cat first second <(head -c 301 /dev/zero) >padded
    expect_exit 0 magcheck decode padded -o again.tap
    cmp good.tap again.tap
    cat first <(head -c 7 /dev/zero) second >parted
    judge 3 parted
    expect_text "7 blank bytes between two members"
    printf X | put second 0
    cat first second >spoilt
    expect_exit 3 magcheck decode spoilt -o again.tap
    expect_text "offset $(wc -c <first): $(wc -c <second) bytes behind the $tool stream"
done
magcheck decode good.tap -o own.tap.zst 2>/dev/null
expect_text XXH64 <(zstd -l own.tap.zst)

# Each member takes 1536 bytes of this archive.
tar -cf all.tar reel?.tap
cp all.tar t.tar && head -c 512 /dev/zero | put t.tar 1536
judge 3 t.tar
expect_equal "$(names)" "reel1.tap reel3.tap reel4.tap t.tar"
expect_text "offset 1536: the tar archive has a zeroed header"
cp all.tar t.tar && printf 9 | put t.tar 130
judge 3 t.tar
expect_equal "$(names)" "reel2.tap reel3.tap reel4.tap t.tar"
expect_text "perhaps 'reel1.tap'"
cat <(head -c 2800 all.tar) <(tail -c +2901 all.tar) >t.tar
judge 3 t.tar
expect_equal "$(names)" "reel1.tap reel2.tap reel3.tap reel4.tap t.tar"
head -c 3072 all.tar >t.tar
judge 3 t.tar
expect_text "lacks its end"
cat all.tar notes >t.tar
judge 3 t.tar
expect_text "data behind its end"

zip -q one.zip reel1.tap reel2.tap
zip -q -fz two.zip reel3.tap reel4.tap
zip -q - reel1.tap reel2.tap | cat - <(head -c 100 /dev/zero) >streamed.zip
expect_exit 0 magcheck validate one.zip two.zip streamed.zip
cat one.zip two.zip >z.zip
judge 3 z.zip
expect_equal "$(names)" "reel1.tap reel2.tap reel3.tap reel4.tap z.zip"
cat one.zip notes >z.zip
judge 3 z.zip
expect_text "13 bytes of the zip archive belong to no member"
cp one.zip z.zip && printf XXXX | put z.zip 0
judge 3 z.zip
expect_text "z.zip!reel1.tap: the archive's directory names it"
expect_text "PASS  z.zip!reel2.tap"

# The other members of an archive with one image are named, however it arrives.
mkdir in
: >empty.tap
zip -q in/alone.zip good.tap notes empty.tap
for operand in in/alone.zip in in -; do
    expect_exit 0 magcheck validate "$operand" --resume journal --json r.json --csv r.csv \
        --html r.html --junit r.xml <in/alone.zip
    for file in out r.json r.csv r.html; do expect_text '!empty.tap' "$file"; done
    expect_text "not read: notes, empty.tap" r.xml
done
expect_exit 0 magcheck decode - -o data.bin <in/alone.zip
expect_text "not read: notes, empty.tap"
judge 3 - < <(cat one.zip)
expect_text "several inputs: reel1.tap, reel2.tap"

/usr/bin/python3 "$ROOT/tests/e2e/spoil_files.py" 600
