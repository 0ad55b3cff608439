#!/bin/bash
# Captures of VXA-1 heads: every kind of container, `encode`, `run`, the histograms, and the one
# limit that takes too many tracks for a vector.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

status_of() {
    json report.json "[r['status'] for r in j['inputs'][0]['rules'] if r['id'] == 'iso20062:$1'][0]"
}

# decodes FILE [OPTION...]: to the payload of the vectors below.
decodes() {
    expect_exit 0 magcheck decode -s iso20062 "$@" -o found.bin
    cmp made/payloads/*.bin found.bin
}

cat >spec.yaml <<'END'
standard: iso20062
defaults: {excerpt: true, seed: 1, payload: [3000], layout: {tracks: 2}}
vectors:
  - {name: edges, container: vcd, layout: {signal: {sample-rate: 500e6}}}
  - {name: volts, container: wav, layout: {signal: {sample-rate: 125e6, band-noise: 0.03}}}
  - {name: table, container: csv, layout: {signal: {sample-rate: 125e6}}}
  - {name: square, container: wav, layout: {signal: {sample-rate: 125e6, waveform: squared}}}
END
expect_exit 0 magcheck generate spec.yaml -o made
mv made/iso20062/* .
decodes edges.vcd
decodes table.csv
decodes - <volts.wav

# At the least rate an edge may be a quarter of a cell off, which is no fault of the writer's.
expect_exit 0 magcheck validate -s iso20062 square.wav
expect_text "transitions: logic levels"

# A simulator's dump has other signals, and its write drivers float until the first track.
# shellcheck disable=SC2016 # the dollars are the dump's own
sed -e 's/^[$]upscope/$var wire 1 g gate $end\n$var wire 1 r reset $end\n&/' \
    -e '0,/^0!$/s//z!\n0g\n1r/' -e '0,/^0"$/s//z"\n#100\n0!\n0"\n1g/' edges.vcd >bench.vcd
expect_exit 0 magcheck validate -s iso20062 --strict bench.vcd
expect_exit 2 magcheck validate -s iso20062 --set channels=3 bench.vcd
expect_exit 3 magcheck validate -s iso20062 --set channel=gate,reset,positive bench.vcd
expect_text "1 to 2 can be used"

# What a capture cannot show has not passed, and the reason says what would show it.
expect_exit 0 magcheck validate -s iso20062 --json report.json --html report.html volts.wav
expect_text "histogram for iso20062:13.2:bit-shift" report.html
for rule in 13.1.1:long-term 13.1.2:short-term 13.3:amplitude 14.6:length 10.7.2:zone-rate; do
    expect_equal "$(status_of $rule)" not-assessed
done
expect_text "set speed-ips" report.json
expect_text "set reference-amplitude" report.json
expect_exit 0 magcheck validate -s iso20062 --json report.json edges.vcd
expect_equal "$(status_of 13.1.2:short-term)" not-assessed

head -c 2000000 volts.wav >cut.wav
expect_exit 3 magcheck validate -s iso20062 --json report.json cut.wav
expect_equal "$(json report.json '[r["id"] for r in j["inputs"][0]["rules"] if r["status"] == "fail"]')" \
    "['image:file:complete']"

expect_exit 0 magcheck run -s iso20062 --from wav --case signal-write-current --case word-in-data \
    --decoder 'magcheck decode -s iso20062 {input} -o {output}'
expect_text "right: 2"

# `encode` writes the data and its splice, which is 48 tracks. They are read in bounded memory.
seq 1000 >data.bin
expect_exit 2 magcheck encode -s iso20062 --set sample-rate=50e6 data.bin -o heads.wav
expect_exit 0 magcheck encode -s iso20062 --set sample-rate=125e6 data.bin -o heads.wav
/usr/bin/python3 -c 'import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, file=open("kibibytes", "w"))' \
    magcheck decode -s iso20062 heads.wav -o found.bin
grep -q __asan_init "$MAGCHECK" || [ "$(cat kibibytes)" -le 65536 ] || fail "$(cat kibibytes) KiB"
cmp data.bin found.bin
rm heads.wav

# 10.7.2: one zone in the 26 tracks of one azimuth passes, and two in those of the other fail.
cat >spec.yaml <<'END'
standard: iso20062
vectors:
  - name: tone
    container: wav
    excerpt: true
    payload: []
    layout:
      signal: {test-tone: 52, sample-rate: 120e6, gap-cells: 500, fades: [{track: 4, cell: 9000, cells: 8},
        {track: 7, cell: 9000, cells: 8, count: 2, step: 5600}]}
END
expect_exit 0 magcheck generate spec.yaml -o made
expect_exit 1 magcheck validate -s iso20062 made/iso20062/tone.wav
expect_text "10.7.2:zone-rate: 1 of 2 missed"
expect_text "negative azimuth, first at track 7 cell 9000: found 2 missing pulse zones in 26 tracks"
