#!/bin/bash
# ISO 5652 from captures: settings, other methods, the full test tape, readtape, and the samples.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

cat >spec.yaml <<'END'
format: 1
standard: iso5652
defaults: {excerpt: true, payload: [80, 300, mark], layout: {signal: {noise: 0.005, skew: {2: 1}}}}
vectors:
  - {name: blocks, about: Two blocks and a mark., container: tbin}
  - {name: text, about: The same as text., container: csv, layout: {signal: {samples-per-row: 7}}}
  - {name: density, about: The test tape., container: tbin, layout: {signal: {samples-per-row: 4, test-tape: {transitions: 500000}}}}
END
expect_exit 0 magcheck generate spec.yaml -o made
blocks=$(find made -name blocks.tbin)
text=$(find made -name text.csv)
expect_exit 0 magcheck decode "$blocks" -o wanted.bin
expect_equal "$(wc -c <wanted.bin)" 380

# rules STATUS: the ids of the standard's rules with that status in report.json.
rules() {
    json report.json "' '.join(r['id'] for r in j['inputs'][0]['rules']
        if r['status'] == '$1' and r['id'].startswith('iso5652'))"
}

# Columns in another order, with one more, as a German spreadsheet would save them.
{
    printf '\xef\xbb\xbfZeit;a;b;c;d;e;f;g;h;i;j\r\n'
    awk -F, -v OFS=';' -v ORS='\r\n' 'NR > 2 {print $1, 5, $9, $8, $7, $6, $5, $4, $3, $2, $10}' "$text" | tr . ,
} >wired.csv
for order in x76543210p x,2,8,1,9,3,5,6,7,4; do
    expect_exit 0 magcheck decode -s iso5652 --set order=$order wired.csv -o got.bin
    cmp wanted.bin got.bin
done
magcheck decode -s iso5652 --set order=x76543211p wired.csv -o got.bin 2>err && fail "took a track twice"
expect_text 'does not give each track one' err

cut -d';' -f1,3- wired.csv >nine.csv
magcheck validate --excerpt --json report.json nine.csv >out 2>err && fail "passed in a wrong order"
expect_text 'right with --set order=76543210p'
expect_equal "$(rules fail)" ""

# Lengths are judged only at a known speed.
expect_exit 0 magcheck validate --excerpt --json report.json "$text"
[[ $(rules pass) != *:11.3:gap* ]] || fail "a gap passed at an unknown speed"
expect_exit 0 magcheck validate --excerpt --set speed-ips=50 --json report.json "$text"
[[ $(rules pass) == *:11.3:gap* ]] || fail "no gap passed at a known speed"

# Lines lost within the second block are no fault of the tape.
sed '26000,26500d' "$text" >holed.csv
expect_exit 3 magcheck validate --excerpt --json report.json holed.csv
expect_text 'the capture has no data'
expect_equal "$(rules fail)" ""

# Nor is a file that is cut within that block.
head -c 900000 "$blocks" >cut.tbin
expect_exit 3 magcheck validate --excerpt --json report.json cut.tbin
expect_equal "$(rules fail)" ""

# Phase encoding at 1600 bpi is said to be something else, once.
awk 'BEGIN {
    srand(1)
    for (i = 0; i < 40000; i++) {
        bit = int(i / 40); line = sprintf("%.9f", i * 3.125e-7)
        for (t = 0; t < 9; t++) {
            if (i % 40 == 0) { value[t] = bit % 500 > 140 && bit % 500 < 300 && rand() < 0.5 ? -1 : 1 }
            level = bit % 500 > 100 && bit % 500 < 340 ? (i % 40 < 20 ? value[t] : -value[t]) : 0
            smooth[t] += (level - smooth[t]) / 4; line = line sprintf(",%.3f", smooth[t])
        }
        print line
    } }' >phase.csv
for speed in "" "--set speed-ips=50"; do
    # shellcheck disable=SC2086
    expect_exit 1 magcheck validate $speed --json report.json phase.csv
    expect_text 'not a group-coded recording'
    expect_equal "$(rules fail | wc -w)" 1
done

# Half a million transitions decide 5.3.1. At other stated speeds they are 4.5 % too far apart,
# which may be the drive's doing, and 7.4 %.
density=$(find made -name density.tbin)
expect_exit 0 magcheck validate --json report.json "$density"
[[ $(rules pass) == *:5.3.1:long-term* ]] || fail "the test tape did not pass 5.3.1"
expect_equal "$(json report.json 'j["inputs"][0]["facts"][0]["value"]')" peaks
expect_exit 0 magcheck validate --set speed-ips=52.25 --json report.json "$density"
expect_equal "$(rules warn)" iso5652:5.3.1:long-term
expect_exit 1 magcheck validate --set speed-ips=53.7 --json report.json "$density"
expect_equal "$(rules fail)" iso5652:5.3.1:long-term

if [ -n "${READTAPE:-}" ]; then
    cp "$blocks" peer.tbin
    expect_exit 0 "$READTAPE" -gcr -ips=50 -tap -nolabels -nolog peer.tbin
    expect_exit 0 magcheck decode peer.tap -o got.bin
    cmp wanted.bin got.bin
fi

need_samples
for sample in iso5652/synthetic-short.tbin cells/iso5652-differentiated.tbin; do
    expect_exit 0 magcheck validate --excerpt --strict "$SAMPLES/$sample"
done
expect_exit 0 magcheck decode "$SAMPLES/cells/iso5652-differentiated.tbin" -o got.bin
expect_equal "$(sha256sum <got.bin)" "eeb9fca92a96ebcdfbcaacf0b481a83312226ed481f538202792d0092ce604b3  -"
expect_exit 0 magcheck decode "$SAMPLES/iso5652/synthetic-short.tbin" -o got.bin
expect_equal "$(tail -c 21 got.bin)" ABCDEFGHIJKLMNOPQRSTU
