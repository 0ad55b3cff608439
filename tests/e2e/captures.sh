#!/bin/bash
# ISO 4057 from the command line, and our vectors through sigrok-cli and Icarus Verilog.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

failing() {
    json report.json '" ".join(r["id"] for r in j["inputs"][0]["rules"] if r["status"] == "fail")'
}

# expect_same FILE VECTOR STATUS RULES: FILE holds the vector's data, and fails just these rules.
expect_same() {
    expect_exit "$3" magcheck validate -s iso4057 --set speed-ips=30 --json report.json "$1"
    expect_equal "$(failing)" "$4"
    magcheck decode -s iso4057 "$1" -o found.bin
    magcheck decode -s iso4057 "$2" -o wanted.bin
    [ -s found.bin ] || fail "$1 gives no data"
    cmp found.bin wanted.bin
}

seq 1500 >data.bin
for format in cells vcd wav; do
    magcheck encode -s iso4057 data.bin -o "data.$format"
    expect_exit 0 magcheck validate -s iso4057 --strict --set speed-ips=30 "data.$format"
    magcheck decode -s iso4057 "data.$format" -o back.bin
    cmp data.bin back.bin
done

# A short tape: the encoder moves on to the next track, and refuses what does not fit.
magcheck encode -s iso4057 --set early-warning-m=1 data.bin -o short.cells
expect_exit 0 magcheck validate --set early-warning-m=1 short.cells
magcheck decode short.cells -o back.bin
cmp data.bin back.bin
expect_exit 3 magcheck encode -s iso4057 --set early-warning-m=1 data.bin -o short.vcd
expect_text "does not fit on 1 track"
[ ! -e short.vcd ] || fail "a refused encoding left a file"

# That tape has several tracks, which refutes a claim of one, but not a claim of four.
claims() {
    printf 'product: Test\nstandard: iso4057\nclaim: {kind: medium, tracks: %s}\n' "$1" >claim.yaml
    echo 'evidence: [short.cells]' >>claim.yaml
    expect_exit 1 magcheck certify claim.yaml --json report.json
    expect_text "\"conclusion\": \"$2\"" report.json
}
claims 1 "does not conform"
claims 4 incomplete

magcheck generate -s iso4057 --only good-write-current -o good >/dev/null
magcheck generate -s iso4057 --only phase-far-displaced -o bad >/dev/null
magcheck generate -s iso4057 --only good-head-slow-rate -o head >/dev/null
good=$(find good -name '*.vcd')
bad=$(find bad -name '*.vcd')
head=$(find head -name '*.wav')

for tool in sigrok-cli iverilog vvp; do
    if ! command -v "$tool" >/dev/null; then
        echo "SKIPPED: the rest of this test needs $tool"
        exit 77
    fi
done

# sigrok samples the dump at 5 MHz, and exports its session as a dump again.
sigrok-cli -I vcd:downsample=200 -i "$good" -o good.sr
expect_same good.sr "$good" 0 ""
sigrok-cli -i good.sr -O vcd -o sigrok.vcd
expect_same sigrok.vcd "$good" 0 ""
sigrok-cli -I vcd:downsample=200 -i "$bad" -o bad.sr
magcheck validate -s iso4057 --json report.json bad.sr >/dev/null || true
expect_equal "$(failing)" iso4057:7.4.2:phase-spacing
sigrok-cli -I wav -i "$head" -o analog.sr
expect_same analog.sr "$head" 0 ""

# Its CSV, at a rate whose period is no whole number of nanoseconds.
seq 9 >few.bin
magcheck encode -s iso4057 --excerpt few.bin -o few.vcd
sigrok-cli -I vcd:downsample=417 -i few.vcd -o few.sr
for options in time=false time=true:label=channel time=true:dedup=true:label=off; do
    sigrok-cli -i few.sr -O "csv:$options" -o few.csv
    expect_exit 0 magcheck validate -s iso4057 --excerpt --set speed-ips=30 few.csv
    expect_text "(flux): 1 record, 18 bytes" out
    expect_text "100.00 % of nominal" out
done

# The vector drives a read circuit that gives a low pulse for each transition. The dump holds
# its clock and inner registers too.
cat >bench.v <<'END'
`timescale 1ns / 1ps
module pulser(input clock, input flux, output reg read_n);
    reg last = 0;
    initial read_n = 1;
    always @(posedge clock) begin
        read_n <= flux == last;
        last <= flux;
    end
endmodule

module bench;
    reg clock = 0, flux = 0;
    wire read_n;
    pulser circuit(clock, flux, read_n);
    always #250 clock = !clock;
    integer file, level;
    reg [63:0] at;
    initial begin
        $dumpfile("bench.vcd");
        $dumpvars(0, bench);
        file = $fopen("stimulus.txt", "r");
        while ($fscanf(file, "%d %d\n", at, level) == 2)
            #(at - $time) flux = level;
        #1000000 $finish;
    end
endmodule
END
iverilog -o bench bench.v
simulate() {
    awk '/^#/ { at = substr($0, 2) } /^[01]!$/ { print at, substr($0, 1, 1) }' "$1" >stimulus.txt
    vvp -n bench >/dev/null
}

simulate "$good"
expect_exit 3 magcheck validate -s iso4057 bench.vcd
expect_text "--set channel=NAME"
expect_text "bench.read_n"
expect_exit 0 magcheck validate -s iso4057 --set channel=read_n --set speed-ips=30 bench.vcd
expect_text "low-pulses"
expect_text "500 ns"
magcheck decode -s iso4057 --set channel=read_n bench.vcd -o found.bin
magcheck decode -s iso4057 "$good" -o wanted.bin
cmp found.bin wanted.bin

simulate "$bad"
expect_exit 1 magcheck validate -s iso4057 --set channel=read_n --json report.json bench.vcd
expect_equal "$(failing)" iso4057:7.4.2:phase-spacing
