#!/usr/bin/env bash
# What goes past a limit is refused by name. tests/bench/limits.py also shows what that costs.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

/usr/bin/python3 -B "$ROOT/tests/bench/limits.py" --messages --magcheck "$MAGCHECK"

# One layer of deflate stays within the allowance, however well the data compresses.
/usr/bin/python3 -c 'import gzip, sys
length = (1 << 20).to_bytes(4, "little")
sys.stdout.buffer.write(gzip.compress(length + bytes(1 << 20) + length) * 400)' >blank.tap.gz
expect_exit 0 magcheck validate blank.tap.gz
expect_text "400 records"
