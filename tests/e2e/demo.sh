#!/usr/bin/env bash
# The project's main job, and the two disks of the demonstration.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

expect_exit 0 magcheck generate "$ROOT/examples/demo.yaml" -o .
expect_exit 0 magcheck validate iso7065/good.hfe
expect_exit 1 magcheck validate iso7065/faulty.hfe
expect_text "cylinder 40 side 1"

need_samples
expect_exit 1 magcheck validate "$SAMPLES/iso7065" --junit report.xml
expect_text "0 with an error; 1 file of no known kind skipped"
xmllint --noout --schema "$SAMPLES/junit/junit-10.xsd" report.xml
