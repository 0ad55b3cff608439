#!/usr/bin/env bash
# Folders, archives, lists, threads, shards and resuming.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

make_tapes
paths() { json "$1" '" ".join(i["path"] for i in j["inputs"])'; }

mkdir -p in/deep/er packed
for i in 1 2 3 4 5; do cp good.cells "in/good$i.cells"; done
cp bad.tap in/deep/er
echo "no recording" | tee README >in/README
ln -s .. in/deep/loop
ln -s nowhere in/dead
mkfifo in/pipe
zip -q in/many.zip good.tap bad.tap README
tar -czf in/nested.tar.gz good.cells -C in many.zip

expect_exit 1 magcheck validate -s iso5652 in --json one.json
expect_equal "$(paths one.json)" "in/deep/er/bad.tap $(echo in/good?.cells) in/many.zip!good.tap \
in/many.zip!bad.tap in/nested.tar.gz!good.cells in/nested.tar.gz!many.zip!good.tap \
in/nested.tar.gz!many.zip!bad.tap"
expect_text "SKIP  in/README"
expect_text "11 inputs: 8 passed, 3 failed, 0 with an error; 5 files of no known kind skipped"
expect_equal "$(json one.json 'j["inputs"][6]["sha256"]')" "$(sha256sum <good.tap | cut -c1-64)"
expect_exit 3 magcheck validate in/README
mkdir nothing
expect_exit 3 magcheck validate nothing

# One image in any wrapping is that image; cut short, it is an error.
for tool in gzip bzip2 xz zstd; do "$tool" -c good.cells >"packed/$tool"; done
zip -q packed/alone.zip good.cells README
expect_exit 0 magcheck validate packed --json r.json
expect_equal "$(json r.json '[i["content"]["bytes"] for i in j["inputs"]]')" "[580, 580, 580, 580, 580]"
for file in packed/* in/many.zip in/nested.tar.gz; do
    head -c -3 "$file" >short
    expect_exit 3 magcheck validate short
done
gzip <good.tap | gzip | gzip | gzip | gzip >onion
expect_exit 3 magcheck validate onion
expect_text "the limit"

printf 'good.tap\r\nbad.tap\r\n' >list
expect_exit 0 magcheck validate --files-from list --json r.json
expect_equal "$(paths r.json)" "good.tap bad.tap"
cp good.tap $'two\nlines'
printf 'two\nlines\0bad.tap\0' | magcheck validate --files-from - --json r.json >/dev/null
expect_equal "$(paths r.json)" 'two\x0Alines bad.tap'

# Reports do not depend on threads or on shards.
report() {
    local name=$1
    shift
    expect_exit 1 magcheck "$@" --json "$name.json" --junit "$name.xml" --html "$name.html" \
        --csv "$name.csv"
    mv out "$name.txt"
}
same_reports() {
    for kind in json xml html csv txt; do cmp "one.$kind" "$1.$kind"; done
}
report one validate -s iso5652 in -j 1
report many validate -s iso5652 in -j 5
same_reports many
for k in 1 2 3; do
    magcheck validate -s iso5652 in --shard "$k/3" --json "shard$k.json" >/dev/null || true
done
report merged merge shard3.json shard1.json shard2.json
same_reports merged
expect_exit 3 magcheck merge shard1.json shard3.json
expect_text "shard 2/3 is missing"
expect_exit 2 magcheck merge shard1.json shard1.json shard2.json shard3.json
head -c 5000 one.json >short
expect_exit 3 magcheck merge short
expect_exit 0 magcheck audit -s iso5652 in --json whole.json
expect_exit 0 "$ROOT/examples/batch/parallel.sh" 3 audit -s iso5652 in
cmp whole.json audit/audit.json

# The journal grows only by what was judged anew.
grows() {
    local before
    before=$(wc -c <journal)
    magcheck validate "$@" --resume journal --json r.json >/dev/null || true
    [ "$(wc -c <journal)" -gt "$before" ]
}
report first validate -s iso5652 in --resume journal
! grows -s iso5652 in || fail "finished files were judged again"
truncate -s -1500 journal
report resumed validate -s iso5652 in --resume journal
same_reports resumed
grows -s iso5652 in --strict || fail "another option used the old results"
cp -p in/good1.cells dated
printf X | dd of=in/good1.cells bs=1 seek=33 conv=notrunc status=none
touch -r dated in/good1.cells
grows -s iso5652 in || fail "a changed file was not judged anew"
expect_equal "$(json r.json 'j["inputs"][1]["verdict"]')" error
expect_exit 2 magcheck validate good.tap --resume README
expect_equal "$(cat README)" "no recording"

# Progress is shown on a terminal only. It starts after a second, so one input is held back.
mkfifo slow
hold_back() { (sleep 1.3 && cat good.tap) >slow & }
hold_back
/usr/bin/python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' \
    magcheck validate -j 1 good.cells slow good.cells >terminal </dev/null
expect_text " of 3 files, 0 MB at" terminal
expect_text " left" terminal
hold_back
expect_exit 0 magcheck validate -j 1 slow good.cells
! grep -q "MB/s" out err || fail "progress went to a file"

# The streams of each KryoFlux disk are one input, in a folder or an archive, and resume as one.
need_samples
mkdir disks
for track in 00.0 00.1; do
    for disk in a b; do cp "$SAMPLES/iso7065/tool-made/gw-1024-$track.raw" "disks/$disk$track.raw"; done
done
zip -qr disks.zip disks
expect_exit 0 magcheck validate --excerpt disks disks.zip --json r.json
expect_equal "$(paths r.json)" 'disks/a* disks/b* disks.zip!disks/a* disks.zip!disks/b*'
grows --excerpt disks || fail "the disks were not journalled"
! grows --excerpt disks || fail "finished disks were judged again"
touch disks/b00.1.raw
grows --excerpt disks || fail "a disk with a changed stream was not judged anew"
