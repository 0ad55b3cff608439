#!/usr/bin/env bash
# The known answers follow their schema, and a second implementation of each stage gives them too.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

expect_exit 0 magcheck generate --known-answers -o answers
/usr/bin/python3 -B "$ROOT/tests/e2e/known_answers/check.py" \
    "$ROOT/docs/schemas/known-answers.schema.json" answers

expect_exit 0 magcheck generate --known-answers -s iso4057 --only crc -o one
expect_equal "$(ls one)" iso4057-crc.json
cmp one/iso4057-crc.json answers/iso4057-crc.json
expect_exit 2 magcheck generate --known-answers --only no-such-stage -o none
expect_exit 2 magcheck generate --known-answers mine.yaml -o none
[ ! -e none ] || fail "a refused command made its folder"
