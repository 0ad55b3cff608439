#!/usr/bin/env bash
# Each input with which fuzzing showed a fault now ends with a verdict, not a crash or a hang.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

for file in "$ROOT"/tests/fuzz/found/*; do
    expect_exit 3 magcheck validate "$file"
    expect_text "rules assessed"
    expect_exit 3 magcheck decode "$file" -o data.bin
done
