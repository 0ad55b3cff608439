#!/usr/bin/env bash
# A capture of NRZI or phase encoding that is given as ISO 5652 is named as that.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

/usr/bin/python3 "$ROOT/tests/e2e/other_methods.py"
judge() { ! magcheck validate -s iso5652 --excerpt "$@" >out 2>err || fail "$1 passed"; }

for capture in nrzi-* pe-*; do
    judge "$capture"
    [[ $capture = pe-* ]] && method="phase encoding" || method=NRZI
    expect_text "the signal is $method"
    ! grep -q "No recorded signal" out || fail "$capture is called blank"
    ! magcheck decode -s iso5652 "$capture" -o data.tap >out 2>err || fail "$capture is decoded"
    expect_text "the signal is $method"
done
judge stated-nrzi.tbin
expect_text "header says that the signal is NRZI"
judge stated-pe.tbin --set speed-ips=1000
expect_text "header says that the signal is phase encoding"
for capture in noise.*; do
    judge "$capture"
    ! grep -q "the signal is" out || fail "$capture is given a method"
done

# Group coding is read whatever the header says.
make_tapes
magcheck encode -s iso5652 --excerpt good.tap -o coded.tbin
printf '\1' | dd of=coded.tbin bs=1 seek=228 conv=notrunc status=none
expect_exit 0 magcheck decode -s iso5652 --excerpt coded.tbin -o again.tap
cmp good.tap again.tap
