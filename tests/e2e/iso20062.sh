#!/bin/bash
# A whole VXA-1 tape is written and read back in bounded memory, and recordings from a separate
# implementation are read, and written again cell for cell.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

# Runs a command that must succeed within 64 MiB. A sanitizer's own memory is not held against it.
bounded() {
    /usr/bin/python3 -c 'import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)' "$@" >kibibytes || fail "$*"
    grep -q __asan_init "$MAGCHECK" || [ "$(cat kibibytes)" -le 65536 ] ||
        fail "$(cat kibibytes) KiB for $*"
}

cat >spec.yaml <<'END'
standard: iso20062
defaults: {container: tap}
vectors:
  - {name: all, payload: [80, mark, 262144, mark, {size: 512, count: 300, fill: 7}, 1, mark, mark]}
  - {name: long, payload: [262145]}
END
expect_exit 0 magcheck generate spec.yaml -o made
mv made/iso20062/{all,long}.tap .

bounded magcheck encode -s iso20062 --set append-after=2 --set partition-after=4 \
    --set compression=yes --set type=B all.tap -o tape.cells.zst
bounded magcheck validate --strict --json report.json tape.cells.zst
expect_equal "$(json report.json '[r["id"] for r in j["inputs"][0]["rules"]
    if r["status"] == "not-assessed" and "cells" in r["reason"]]')" "[]"
expect_equal "$(json report.json '[r["status"] for r in j["inputs"][0]["rules"]
    if r["id"] in ("iso20062:12.3:append", "iso20062:11.2.1:compression")]')" "['pass', 'pass']"
expect_equal "$(json report.json '[r["status"] for r in j["inputs"][0]["rules"]
    if r["id"] == "iso20062:12.3:joint"]')" "['not-applicable']"
expect_equal "$(json report.json '[r["id"] for r in j["inputs"][0]["rules"]
    if r["status"] == "not-assessed" and "windows are averages" in r["reason"]]')" \
    "['iso20062:13.1.2:short-term', 'iso20062:13.1.3:rate-of-change']"
bounded magcheck decode tape.cells.zst -o back.tap
cmp all.tap back.tap
expect_exit 0 magcheck decode --set partition=1 tape.cells.zst -o second.bin
expect_equal "$(stat -c %s second.bin)" $((512 * 300 + 1))

expect_exit 3 magcheck encode -s iso20062 --excerpt long.tap -o long.cells
expect_text '262145 bytes'
[ ! -e long.cells ] || fail "a refused encoding left a file"

# A recording with no user data is sound, also to the plain decoder.
magcheck generate -s iso20062 --only whole-erased -o . >/dev/null
expect_exit 0 magcheck decode --plain iso20062/whole-erased.cells.zst -o none.tap

need_samples
# sample NAME SHA-256 [OPTION...]
sample() {
    local file=$SAMPLES/cells/$1.cells.zst hash=$2
    shift 2
    expect_exit 0 magcheck validate --strict "$file"
    expect_exit 0 magcheck decode "$file" -o data.bin
    expect_equal "$(sha256sum <data.bin)" "$hash  -"
    expect_exit 0 magcheck decode "$file" -o data.tap
    expect_exit 0 magcheck encode -s iso20062 --excerpt "$@" data.tap -o again.cells
    zstd -dc "$file" | cmp - again.cells
}
sample iso20062 94b9dc52c612cff0186d86a71f15dad0f2a714316cd855f49819769565a7613d
sample iso20062-aldc 9b5ca5ec98061d9a532f7592e3632e3e5121e1bf2ac3a08afcd514f0382d2043 \
    --set compression=yes
