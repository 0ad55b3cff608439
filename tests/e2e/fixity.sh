#!/usr/bin/env bash
# `audit` checks the checksum lists and bags among the images.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

make_tapes
fresh() {
    rm -rf in
    mkdir -p in/box
    cp good.tap in/a.tap
    cp bad.tap "in/box/b c.tap"
}
# Changes a byte of the first record, which nothing in a tape image shows.
spoil() { printf '\252' | dd of="$1" bs=1 seek=20 conv=notrunc status=none; }
sums() { (cd in && "$@" a.tap "box/b c.tap"); }
same() { cmp "$1" "$2" || fail "$1 and $2 differ"; }

# Every form finds both files, and then the one that changed.
form() {
    fresh
    sums "${@:3}" | eval "$2" >"in/$1"
    expect_exit 0 magcheck audit in --strict
    expect_text "PASS     in/$1: 2 of 2 checksums matched"
    spoil "in/box/b c.tap"
    expect_exit 1 magcheck audit in
    expect_text "FAIL     in/$1: 1 checksum differs: box/b c.tap (line"
    expect_text "SUSPECT  in/box/b c.tap: differs from the"
    expect_text "SOUND    in/a.tap"
}
form SHA256SUMS cat sha256sum
form all.md5 "sed 's/\$/\\r/; s,/,\\\\,'" md5sum -b
form checksums.txt "sed '1i # made in 1999' | iconv -t UTF-16" sha1sum --tag
form by-content "sed 's/^[0-9a-f]*/\\U&/; s,  ,  ./,; 1s/^/\\xEF\\xBB\\xBF/'" sha512sum
form openssl.log "sed 's/SHA256 /SHA2-256/; s/ = /= /' | tr '\\n' '\\r'" sha256sum --tag
form signed.asc "sed '1i -----BEGIN PGP SIGNED MESSAGE-----\\nHash: SHA1\\n'" sha384sum
magcheck validate in >validated 2>&1 || true
! grep -q "differs" validated || fail "validate checked a list"

fresh
cp good.tap in/$'new\nline\\.tap'
(cd in && md5sum new* >odd.md5 && sha1sum <a.tap >a.tap.sha1 && md5sum a.tap | cut -c-32 >a.tap.md5)
(cd in && touch MD5SUMS && md5sum a.tap MD5SUMS >listed && mv listed MD5SUMS)
printf '%0128d  a.tap\n' 0 >in/B2SUMS
expect_exit 0 magcheck audit in --json r.json
expect_equal "$(grep -c '1 of 1 checksum matched' out)" 4
expect_text "nothing was checked"
expect_equal "$(json r.json '[i["sha256"] for i in j["inputs"] if i["path"] == "in/a.tap"][0]')" \
    "$(sha256sum <good.tap | cut -c-64)"
expect_exit 1 magcheck audit in --strict

# An image that quotes a checksum is no list, and a log that starts with one may go on.
fresh
{ printf 'IMD 1.18: 01/01/1999 00:00:00\r\n' && sums md5sum && printf '\32\0\0\0\1\0\1\2\345'; } >in/quote.imd
{ sums md5sum && echo "drive serial 0123456789012345678"; } >in/notes.log
expect_exit 1 magcheck audit in
expect_text "(imd)"
expect_text "PASS     in/notes.log: line 3: found 'drive serial"

# What was not checked never passes.
refused() {
    fresh
    { sums md5sum && printf '%s\n' "$1"; } >in/MD5SUMS
    mkfifo in/pipe
    ln -s ../good.tap in/link
    ln -s .. in/up
    expect_exit 1 timeout 20 magcheck audit in/MD5SUMS
    expect_text "$2"
    expect_text "line 3"
}
sum=$(md5sum <good.tap | cut -c-32)
refused "$sum  gone.tap" "1 listed file is absent"
refused "${sum:1}  a.tap" "required a checksum"
for name in ../good.tap box/../../good.tap '..\good.tap' "$PWD/good.tap" 'C:\good.tap' link up/good.tap; do
    refused "$sum  $name" "leads outside the list's folder"
done
refused "$sum  pipe" "required a plain file"
refused "$sum  box" "required a plain file"
for n in {1..12}; do echo "$sum  gone$n.tap"; done >in/MD5SUMS
expect_exit 1 magcheck audit in --html r.html
expect_text "gone12.tap" r.html
: >in/MD5SUMS
expect_exit 1 magcheck audit in/MD5SUMS

# Shards, threads and a journal give the same reports.
fresh
sums md5sum >in/MD5SUMS
sums sha512sum >in/SHA512SUMS
echo "$sum  <gone>.tap" >>in/MD5SUMS
spoil in/a.tap
expect_exit 1 magcheck audit in -j 1 --json 1.json --csv 1.csv --html 1.html --junit 1.xml
expect_schema report 1.json
for report in 1.json 1.csv 1.html 1.xml; do
    expect_text "differs from the MD5 in in/MD5SUMS" $report
    expect_text "1 listed file is absent" $report
done
for shard in 1 2 3; do magcheck audit in --shard $shard/3 --json s$shard.json >/dev/null || true; done
expect_exit 1 magcheck merge s1.json s2.json s3.json --json 2.json --csv 2.csv
same 1.json 2.json
same 1.csv 2.csv
for _ in first again; do
    expect_exit 1 magcheck audit in -j 4 --resume journal --json 2.json
    same 1.json 2.json
done
sums md5sum >in/MD5SUMS
sums sha512sum >in/SHA512SUMS
expect_exit 0 magcheck audit in --resume journal --strict
spoil "in/box/b c.tap"
expect_exit 1 magcheck audit in --resume journal

bag() {
    rm -rf bag
    mkdir -p bag/data
    cp good.tap bag/data/100%.tap
    printf 'BagIt-Version: %s\nTag-File-Character-Encoding: UTF-8\n' "$1" >bag/bagit.txt
    echo "Payload-Oxum: $(wc -c <good.tap).1" >bag/bag-info.txt
    (cd bag && sha256sum data/* | sed "s/%/$2/" >manifest-sha256.txt && md5sum ./*.txt >../tags)
    mv tags bag/tagmanifest-md5.txt
}
bag 0.97 %
expect_exit 0 magcheck audit bag
bag 1.0 %25
expect_exit 0 magcheck audit bag
expect_text "bag/bagit.txt: 4 of 4 checksums matched (MD5, SHA-256)"
echo "Contact-Name: the archive" >>bag/bag-info.txt
expect_exit 1 magcheck audit bag
expect_text "bag-info.txt (tagmanifest-md5.txt, line 1)"
bag 1.0 %25
cp bad.tap bag/data/extra.tap
expect_exit 1 magcheck audit bag
expect_text "data/extra.tap: found no line in manifest-sha256.txt"
expect_text "Payload-Oxum: found"
bag 1.0 %25
rm bag/data/*
echo "https://example.org/reel - data/100%25.tap" >bag/fetch.txt
expect_exit 1 magcheck audit bag --verbose
expect_text "fetch.txt places it at https://example.org/reel"
rm bag/*manifest*
expect_exit 1 magcheck audit bag
expect_text "no payload manifest"

# In an archive, and of an archive.
bag 1.0 %25
tar czf bag.tgz ./bag
expect_exit 0 magcheck audit bag.tgz
expect_text "4 of 4 checksums matched"
spoil bag/data/100%.tap
/usr/bin/python3 -m zipfile -c bag.zip bag
expect_exit 1 magcheck audit bag.zip
expect_text "SUSPECT  bag.zip!bag/data/100%.tap: differs from the SHA-256"
fresh
tar cf reels.tar in
echo "$sum  reels.tar" >reels.md5
expect_exit 1 magcheck audit reels.tar reels.md5
expect_text "SUSPECT  reels.tar!in/a.tap: differs from the MD5 in reels.md5 for the archive"

# A card of decimal digits and a comment is no list.
fresh
echo "F123456789012345678901234567890123456789  load the first card" >in/deck
expect_exit 0 magcheck audit in
