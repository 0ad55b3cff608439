#!/bin/bash
# ISO/IEC 14251 from captures: channels, speeds, holes, the samples, sigrok-cli and Icarus Verilog.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

speed=(--set speed-ips=78.74)

# judge STATUS WORD...: validates, and leaves report.json.
judge() {
    expect_exit "$1" magcheck validate -s iso14251 --json report.json "${@:2}"
}
with_status() {
    json report.json "' '.join(r['id'] for r in j['inputs'][0]['rules'] if r['status'] == '$1')"
}
status_of() {
    json report.json "next(r['status'] for r in j['inputs'][0]['rules'] if r['id'] == 'iso14251:$1')"
}
expect_data() {
    magcheck decode -s iso14251 "$@" -o back.bin
    cmp data.bin back.bin
}

seq 200 >data.bin
for format in vcd wav csv; do
    magcheck encode -s iso14251 --set record-size=300 data.bin -o "data.$format"
    judge 0 --strict "${speed[@]}" "data.$format"
    expect_data "data.$format"
done
judge 0 data.wav "${speed[@]}" --set reference-amplitude=0.692 --html report.html
for rule in 9.3.2:short-term 9.4:rate-of-change 9.5:peak-position 9.6:bit-shift 9.8:amplitude; do
    expect_text "histogram for iso14251:$rule" report.html
done

# What needs a setting does not pass without it, and a wrong speed costs no data.
judge 0 data.wav
expect_equal "$(status_of 13.5:length) $(status_of 9.8:amplitude)" "not-assessed not-assessed"
judge 1 data.vcd --set speed-ips=2
expect_equal "$(with_status fail)" iso14251:9.3.2:short-term
expect_text "78.7 in/s that the bit cell suggests"
expect_data data.vcd --set speed-ips=2

cat >made.yaml <<'END'
format: 1
standard: iso14251
defaults: {container: vcd, excerpt: true, payload: [80]}
vectors:
  - {name: short-mark, layout: {turn-after: 1}, edits: [{edit: mark, kind: wrap-mark, number: 2, mm: 4.5}]}
  - {name: ecc, edits: [{edit: frame, frame: 4, tracks: [16], xor: 0x21}]}
  - {name: blank, container: wav, layout: {signal: {gain: 0, band-noise: 0.05}}}
  - {name: coarse, container: wav, layout: {signal: {samples-per-row: 2.4}}}
END
magcheck generate made.yaml -o made >/dev/null
judge 1 made/iso14251/short-mark.vcd
expect_equal "$(with_status fail)" iso14251:13.8:mark-2
judge 3 made/iso14251/blank.wav
expect_text "No recorded signal"
judge 3 made/iso14251/coarse.wav
expect_text "too few to read"

# Channels: too few, too many, and in the opposite order.
magcheck encode -s iso5652 --excerpt data.bin -o nine.wav
judge 3 nine.wav
expect_text "has 9 channels, and ISO/IEC 14251 needs 18"
awk -F, -v OFS=, 'NR == 2 { gsub(/track[0-9]+/, "probe") } NR > 1 { print $0, (NR == 2 ? "probe" : 0) }' data.csv >wide.csv
judge 3 wide.csv
expect_text "has 19 channels"
expect_data wide.csv --set "order=$(seq -s, 18),x"
judge 3 data.vcd --set order=1,2,3
expect_text "does not give each track"
awk '$1 == "$var" { $5 = "head" 19 - substr($5, 6) } { print }' data.vcd >reversed.vcd
judge 3 reversed.vcd
expect_text "right with --set order=$(seq -s, 18)"
expect_data reversed.vcd --set "order=$(seq -s, 18)"

# Channels that a simulator never drives are silent.
sed -E 's/^[01]([!#])$/z\1/' data.vcd >undriven.vcd
judge 0 undriven.vcd
expect_text "condition: corrected"
expect_data undriven.vcd

# A hole fails no clause, and the count shows what it took. The second block passes at 2.6 ms.
make_hole() {
    awk -v from="$1" -v to="$2" '/^#/ { at = substr($0, 2) + 0 }
        /^[01]!$/ && at > from && at < to { $0 = "x!" } { print }' data.vcd >holed.vcd
}
make_hole 2500000 2510000
judge 3 holed.vcd "${speed[@]}"
expect_equal "$(with_status fail | grep -c iso14251 || true)" 0
expect_equal "$(json report.json '[j["inputs"][0]["content"][k] for k in ("records", "lost")]')" "[3, 1]"
make_hole 3000000 1e12
judge 3 holed.vcd
expect_text "the capture has no data up to"

# run gives a decoder captures, and takes them from an encoder.
expect_exit 0 magcheck run -s iso14251 --from vcd --case signal-write-current --case signal-merge \
    --decoder 'magcheck decode -s iso14251 {input} -o {output}'
expect_text "right: 2"
expect_exit 0 magcheck run -s iso14251 --to wav --case one-record \
    --encoder 'magcheck encode -s iso14251 {input} -o {output}'

for tool in sigrok-cli iverilog vvp; do
    if ! command -v "$tool" >/dev/null; then
        echo "SKIPPED: the rest of this test needs $tool"
        exit 77
    fi
done

# A logic analyser at 12.5 MS/s.
sigrok-cli -I vcd:downsample=80 -i data.vcd -o data.sr
judge 0 --strict "${speed[@]}" data.sr
expect_data data.sr

# The vector drives a clocked circuit that gives a pulse for each transition. The dump holds its
# clock, and three buses of 18 bits.
cat >bench.v <<'END'
`timescale 1ns / 1ps
module bench;
    reg clock = 0;
    reg [17:0] head = 0, last = 0, pulse = 0;
    always #25 clock = !clock;
    always @(posedge clock) begin
        pulse <= head ^ last;
        last <= head;
    end
    integer file, track, level;
    reg [63:0] at;
    initial begin
        $dumpfile("bench.vcd");
        $dumpvars(0, clock, head, last, pulse);
        file = $fopen("stimulus.txt", "r");
        while ($fscanf(file, "%d %d %d\n", at, track, level) == 3) begin
            if (at > $time) #(at - $time);
            head[track] = level;
        end
        #100000 $finish;
    end
endmodule
END
iverilog -o bench bench.v
simulate() {
    awk '$1 == "$var" { track[$4] = substr($5, 6) - 1 } /^#/ { at = substr($0, 2) }
        /^[01]/ { print at, track[substr($0, 2)], substr($0, 1, 1) }' "$1" >stimulus.txt
    vvp -n bench >/dev/null
}

simulate data.vcd
judge 3 bench.vcd
expect_text "--set channel=NAME"
expect_text "'bench.pulse'"
for bus in head pulse; do
    judge 0 --strict "${speed[@]}" --set channel=$bus bench.vcd
    expect_data --set channel=$bus bench.vcd
done
simulate made/iso14251/ecc.vcd
judge 1 --set channel=pulse bench.vcd
expect_equal "$(with_status fail)" iso14251:12.3:ecc

need_samples
for format in vcd wav; do
    judge 0 --strict "${speed[@]}" "$SAMPLES/cells/iso14251.$format.zst"
    expect_equal "$(json report.json 'j["inputs"][0]["content"]["sha256"]')" \
        136d5bfd7268a602cfe2716bfc5e492a48b90847e3e97a06a2bbb46c31630d1c
done
