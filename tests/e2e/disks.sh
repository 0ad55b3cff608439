#!/bin/bash
# ISO 7065/2 from the command line: encode, decode, archives, threads, and other programs.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

# data SIZE FILE
data() {
    /usr/bin/python3 -c 'import random, sys
sys.stdout.buffer.write(random.Random(1).randbytes(int(sys.argv[1])))' "$1" >"$2"
}

# vector NAME KEYS: leaves the file in iso7065/.
vector() {
    echo "{format: 1, standard: iso7065, vectors: [{name: $1, about: A., $2}]}" >spec.yaml
    expect_exit 0 magcheck generate spec.yaml -o .
}

# The size of the data chooses the layout, and every container gives the data back.
for each in 1021696:scp 1177344:hfe 1255168:dmk 995072:img 1021696:imd; do
    disk=disk.${each#*:}
    data "${each%:*}" data.bin
    expect_exit 0 magcheck encode -s iso7065 data.bin -o "$disk"
    expect_exit 0 magcheck validate --strict "$disk"
    expect_exit 0 magcheck decode "$disk" -o back.bin
    cmp data.bin back.bin
done

# libdsk finds every sector of our IMD.
dskscan -type imd disk.imd >scan.txt 2>/dev/null
expect_equal "$(grep -c 'size  128' scan.txt) $(grep -c 'size  256' scan.txt)" "26 3978"
expect_equal "$(grep -c 'Encoding: fm' scan.txt)" 1

# Bad cylinders come through plain data, a sector image and a recording.
data 995072 data.bin
expect_exit 0 magcheck encode -s iso7065 --set bad-cylinders=3,76 data.bin -o bad.hfe
expect_exit 0 magcheck decode bad.hfe -o bad.imd
expect_exit 0 magcheck encode -s iso7065 bad.imd -o again.hfe
cmp bad.hfe again.hfe
expect_exit 0 magcheck decode bad.imd -o back.bin
cmp data.bin back.bin

# Data of another size is refused, or filled up with zeros.
data 5000 short.bin
expect_exit 3 magcheck encode -s iso7065 short.bin -o short.hfe
expect_text "5000 bytes do not make a disk"
[ ! -e short.hfe ] || fail "a refused encode left a file"
expect_exit 0 magcheck encode -s iso7065 --excerpt --set sector-size=512 short.bin -o short.hfe
expect_exit 0 magcheck decode short.hfe -o back.bin
{ cat short.bin && head -c 4984 /dev/zero; } | cmp - back.bin

# decode names what it lacks. A raw image keeps the other sectors in their places.
vector whole 'container: img'
vector holed 'container: hfe, edits: [{edit: remove, cylinder: 1, side: 0, sector: 26},
    {edit: edc, cylinder: 5, side: 1, sector: 2}]'
expect_exit 1 magcheck decode iso7065/holed.hfe -o holed.img
expect_text "cylinder 01 side 0: sector 26: not found"
expect_text "1 sector without data is filled with zeros"
expect_text "cylinder 05 side 1: sector 2: the data's EDC is wrong"
cp iso7065/whole.img wanted.img
dd if=/dev/zero of=wanted.img bs=128 seek=128 count=2 conv=notrunc status=none
cmp wanted.img holed.img
expect_exit 1 magcheck decode iso7065/holed.hfe -o holed.bin
expect_equal "$(stat -c %s holed.bin)" 1021440
expect_exit 3 magcheck encode -s iso7065 iso7065/holed.hfe -o filled.hfe
expect_text "cylinder 01 side 0 sector 26"

# A block of an odd size is named, and moves no other from its place.
vector odd 'container: dmk, edits: [{edit: data, cylinder: 1, side: 0, sector: 1, size: 255}]'
expect_exit 1 magcheck decode iso7065/odd.dmk -o odd.bin
expect_text "cylinder 01 side 0: sector 1: not of the size"
expect_exit 1 magcheck decode iso7065/odd.dmk -o odd.img
expect_equal "$(cmp -l odd.img iso7065/whole.img | wc -l)" 1

# encode writes no disk that would fail.
vector lettered 'container: imd, edits: [{edit: delete, cylinder: 0, sector: 7, letter: 0xC4}]'
expect_exit 3 magcheck encode -s iso7065 iso7065/lettered.imd -o lettered.hfe
expect_text "must start with D"

# A fault survives a change of container.
expect_exit 1 magcheck decode iso7065/holed.hfe -o holed.dmk
expect_exit 1 magcheck validate holed.dmk
expect_text "iso7065:6.4.3:edc"

# The report is the same on any number of threads.
vector noisy 'container: scp, excerpt: true, edits: [{edit: edc, cylinder: 4, sector: 3}],
    layout: {cylinders: [0, 1, 2, 3, 4, 5], turns: 2, drive: {jitter-ns: 70}}'
for jobs in 1 3; do
    expect_exit 1 magcheck validate --excerpt -j $jobs iso7065/noisy.scp --json $jobs.json
done
cmp 1.json 3.json

# One track drives a test bench, and comes back through sigrok.
expect_exit 3 magcheck encode -s iso7065 disk.imd -o track.vcd
expect_text "holds one track"
expect_exit 0 magcheck encode -s iso7065 --set cylinder=9 --set side=1 disk.imd -o track.vcd
sigrok-cli -I vcd:downsample=50 -i track.vcd -o track.sr
expect_exit 0 magcheck validate -s iso7065 --strict --set cylinder=9 --set side=1 track.sr
expect_text "26 records"
expect_text "on the channel read_data, and the index on index"
expect_exit 1 magcheck validate -s iso7065 --set cylinder=8 --set side=1 track.sr
expect_text "iso7065:6.2.2.1:cylinder"

# KryoFlux streams in a folder or a zip are one disk.
need_samples
mkdir streams
cp "$SAMPLES"/iso7065/tool-made/gw-1024-0*.raw streams
echo "A log." >streams/dump.log
/usr/bin/python3 -m zipfile -c streams.zip streams
for disk in streams streams.zip; do
    expect_exit 0 magcheck validate --excerpt $disk --json report.json
    expect_equal "$(json report.json '[i["content"]["records"] for i in j["inputs"]]')" "[68]"
    expect_exit 0 magcheck decode $disk -o streams.bin
    expect_equal "$(sha256sum <streams.bin | cut -c1-16)" 472eab1f786e27b2
done
expect_exit 1 magcheck validate streams
expect_text "iso7065:7.3:good-cylinders"
