#!/usr/bin/env bash
# `audit`: what it takes each file for, its exit status, duplicates, sets, reports and shards.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"
/usr/bin/python3 "$ROOT/tests/e2e/audit_files.py"

# of PATH KEY...: those keys of a file in r.json.
of() {
    local path=$1
    shift
    json r.json "' '.join(str(f.get(k)) for f in j['inputs'] + j['skipped'] if f['path'] == '$path' for k in '$*'.split())"
}

# A sound disk of another format is no failure.
expect_exit 0 magcheck audit --strict sound --json r.json --junit r.xml
expect_text "5 images: 5 sound"
expect_text "needs reading again"
expect_text 'tests="5" failures="0" errors="0"' r.xml
expect_schema report r.json
expect_equal "$(of sound/pc.imd standard verdict)" "None pass"
expect_equal "$(of sound/README kind size sha256)" "sidecar 14 $(sha256sum <sound/README | cut -c-64)"
expect_equal "$(of sound/apple.dsk kind action)" "other-format convert"
expect_equal "$(of sound/font kind) $(of sound/program kind)" "unknown unknown"
expect_text "a guess from its size"
expect_text "that size too: Atari ST (80 cylinders" r.json
expect_equal "$(json r.json "j['duplicates']")" \
    "[['sound/pc.imd', 'sound/pc.img'], ['sound/reel.tap', 'sound/reel.tap.gz']]"

head -c 1474560 /dev/zero | tr '\0' '\366' >high.img
expect_exit 0 magcheck audit high.img --json r.json
expect_text "160 tracks"
expect_equal "$(of high.img remarks)" "[]"

make_tapes
expect_exit 0 magcheck audit -s iso5652 bad.tap
expect_text "ISO 5652: breaks"
expect_exit 0 magcheck audit -s iso5652 sound
expect_text "5 images: 5 sound"

expect_exit 1 magcheck audit damaged --json r.json --html r.html --junit-brief r.xml --csv r.csv
expect_text "DAMAGED  28 sectors lost on 28 tracks  damaged/b"
expect_equal "$(grep -A2 'Read these again (4)' out | cut -c-11 | tail -n 2 | xargs)" "damaged/b damaged/a"
expect_text 'failures="4" errors="0"' r.xml
expect_equal "$(grep -o '<section' r.html | wc -l) $(grep -o '<figure' r.html | wc -l)" "4 4"
expect_equal "$(grep -o '<script' r.html | wc -l)" 1
expect_text '<script>alert(1)</script>\x1B[2J' r.csv
expect_text '&lt;script&gt;alert(1)' r.html
expect_text 2003-02-01 r.csv
expect_text "b &lt;i&gt;&amp;.imd" r.html
/usr/bin/python3 -c 'import xml.dom.minidom as m; m.parse("r.html")'

# Nothing drops out.
expect_exit 3 magcheck audit lost --json r.json
for name in empty.tap pointer.tap.gz page.imd sized.tap box.zip!empty.aws single.zip!empty.td0; do
    expect_equal "$(of "lost/$name" condition kind action)" "unreadable misnamed replace"
done
expect_equal "$(of lost/short.img condition action)" "unreadable read-again"
expect_equal "$(of lost/odd.dsk condition kind action)" "unreadable undecoded look"
expect_equal "$(of lost/zeros.img condition)" suspect
expect_equal "$(of lost/bit.imd condition)" unreadable
expect_equal "$(of lost/photo.jpg kind) $(of lost/box.zip kind)" "stand-in archive"
expect_equal "$(of 'lost/box.zip!note.txt' kind size)" "sidecar 6"
expect_equal "$(json r.json "all(f['sha256'] for f in j['inputs'] + j['skipped'])")" True
mkdir none && cp sound/README none
expect_exit 3 magcheck audit none

mkdir streams
magcheck generate "$ROOT/examples/demo.yaml" -o demo >/dev/null
printf '\x0d\x04\x04\x00a=1\x00\x40\x40\x0d\x0d\x0d\x0d' | tee streams/track00.0.raw >streams/track00.1.raw
expect_exit 3 magcheck audit streams --json r.json --csv r.csv
expect_equal "$(json r.json "[(p['name'], p['size'], p['sha256']) for p in j['inputs'][0]['parts']][1]")" \
    "('streams/track00.1.raw', 14, '$(sha256sum <streams/track00.1.raw | cut -c-64)')"
expect_equal "$(grep -c ',part,14,' r.csv)" 2

# A volume is missing unless one of the same set has the section.
expect_exit 0 magcheck audit --strict set
expect_exit 0 magcheck audit set/1.tap set/3.tap --json ends.json
expect_text "SUSPECT  set/1.tap: the next volume is missing"
expect_text "SUSPECT  set/3.tap: the volume before this one is missing"
expect_exit 1 magcheck audit --strict set/1.tap other-set/2.tap set/3.tap
expect_text "3 images: 3 suspect"
expect_exit 0 magcheck audit set/2.tap --json middle.json
expect_exit 0 magcheck merge ends.json middle.json
expect_text "3 images: 3 sound"

# Threads, shards and a journal change nothing.
all=(--strict sound damaged lost streams set other-set demo/iso7065)
# reports NAME COMMAND...
reports() {
    local name=$1
    shift
    expect_exit 3 magcheck "$@" --json "$name.json" --csv "$name.csv" --html "$name.html" --junit "$name.xml"
    mv out "$name.txt"
    for form in json csv html xml txt; do cmp "one.$form" "$name.$form"; done
}
reports one audit -j 1 "${all[@]}"
reports first audit -j 3 --resume journal "${all[@]}"
reports resumed audit --resume journal "${all[@]}"
for k in 1 2 3; do magcheck audit --shard $k/3 --json shard$k.json "${all[@]}" >/dev/null 2>&1 || true; done
reports merged merge shard3.json shard1.json shard2.json
magcheck validate good.tap --json verdict.json >/dev/null
expect_exit 2 magcheck merge one.json verdict.json
