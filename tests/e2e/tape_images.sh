#!/usr/bin/env bash
# SIMH's mtdump and Hercules' hetmap and hetupd read the tape images that we write.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

cat >spec.yaml <<'END'
format: 1
standard: labels
vectors:
  - name: volume
    about: One file of odd, long blocks.
    container: tap
    layout: {scheme: ibm, block-size: 4001, tape: "VOL1 HDR1 HDR2 * 5 * EOF1 EOF2 * *"}
END
expect_exit 0 magcheck generate spec.yaml -o made
tape=$(find made -name 'volume.tap' | grep -v payload | head -n 1)

expect_exit 0 mtdump "$tape"
expect_equal "$(grep -c 'length = 4001' out)" 5
expect_equal "$(grep -c 'length = 80' out)" 5
expect_text 'end of logical tape'

for format in aws het; do
    expect_exit 0 magcheck decode "$tape" -o "volume.$format"
    expect_exit 0 hetmap "volume.$format"
    expect_text "Volume Serial       : 'VECTOR'"
    expect_text 'Blocks              : 10'
    expect_text 'Uncompressed bytes  : 20405'
    expect_exit 0 magcheck validate --json report.json "volume.$format"
    expect_equal "$(json report.json 'j["inputs"][0]["container"]')" "$format"
done

# Hercules inflates our HET to our AWS, and we read its bzip2 in small chunks.
expect_exit 0 hetupd -d volume.het inflated.aws
cmp inflated.aws volume.aws
expect_exit 0 hetupd -b -c 4096 volume.aws packed.het
expect_exit 0 magcheck decode packed.het -o again.tap
cmp again.tap "$tape"

# A cut file is an error, and the records before the cut are kept.
head -c 5000 "$tape" >cut.tap
expect_exit 3 magcheck decode cut.tap -o cut.bin
expect_text 'offset 4278'
expect_equal "$(wc -c <cut.bin)" 4241

need_samples
expect_exit 1 magcheck decode "$SAMPLES/tape-images/made/bad-records.tap" -o flagged.tap
cmp flagged.tap "$SAMPLES/tape-images/made/bad-records.tap"
expect_exit 0 magcheck decode "$SAMPLES/tape-images/xmilib.het" -o xmilib.aws
cmp xmilib.aws "$SAMPLES/tape-images/xmilib.aws"

expect_exit 0 magcheck validate --set stale-records=yes "$SAMPLES/tape-images/stale-tail.tap"
expect_text "59 records"
