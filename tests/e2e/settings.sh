#!/usr/bin/env bash
# No --set is taken in silence.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

head -c 200 /dev/zero | tr '\0' '\301' >eight-bit.bin
for standard in iso5652 iso4057; do
    magcheck encode -s $standard eight-bit.bin -o eight-bit.tap
    for seven in code=7-bit code-bits=7; do
        expect_exit 1 magcheck validate -s $standard --set $seven eight-bit.tap
        expect_equal "$(cat err)" ""
    done
    expect_exit 0 magcheck validate -s $standard --set code-bits=7 --set code=8-bit eight-bit.tap
    expect_exit 1 magcheck validate -s $standard --set code=8-bit --set code-bits=7 eight-bit.tap
done

# A value of another standard, whether -s or the file tells which this one is.
expect_exit 2 magcheck encode -s iso20062 --set type=CST eight-bit.bin -o wrong.cells
expect_text "for ISO/IEC 20062, type must be one of A|B|C, not 'CST'"
[ ! -e wrong.cells ] || fail "a tape of some other type was written"
magcheck encode -s iso14251 --excerpt eight-bit.bin -o 36.cells
magcheck encode -s iso20062 --excerpt eight-bit.bin -o vxa.cells
expect_exit 2 magcheck validate -s iso14251 --set type=A eight-bit.tap
expect_exit 2 magcheck decode --set type=A 36.cells -o out.bin
expect_exit 2 magcheck validate --set type=A 36.cells vxa.cells --json mixed.json
expect_equal "$(json mixed.json '[i["verdict"] for i in j["inputs"]]')" "['error', 'pass']"

# A key that nothing reads.
expect_exit 0 magcheck validate --set code=7-bit --set crc-start=0 36.cells --json one.json
expect_text "--set code: had no effect on the input" err
expect_text "--set code had no effect on this input" out one.json
! grep -q crc-start err || fail "a key that was read is named"
expect_exit 0 magcheck validate --set crc-start=0 36.cells vxa.cells
expect_text "--set crc-start: had no effect on 1 of 2 inputs" err
expect_exit 0 magcheck decode --set uncorrected=yes 36.cells -o out.bin
expect_text "--set uncorrected had no effect" err
expect_exit 0 magcheck encode -s iso5652 --set sample-rate=1e6 eight-bit.bin -o tape.vcd
expect_text "--set sample-rate had no effect" err
