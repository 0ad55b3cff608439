#!/usr/bin/env bash
# The docs' commands for programs that Debian lacks run, where those are on the PATH.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

/usr/bin/python3 "$ROOT/tests/e2e/transcript.py" --peers "$ROOT/docs/scores.md"
