#!/usr/bin/env bash
# `compare`, `decode` of several reads, and what is said of a tape's files and blocks.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

/usr/bin/python3 "$ROOT/tests/e2e/second_reads.py"
