#!/usr/bin/env bash
# A search for the id of a rule that a recording can decide finds its check.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

magcheck clauses --json rules.json >/dev/null
python3 - "$ROOT/validator" <<'EOF'
import json, pathlib, sys
code = "".join(path.read_text() for path in pathlib.Path(sys.argv[1]).rglob("*.[ch]"))
rules = [rule for rule in json.load(open("rules.json"))["rules"] if rule["evidence"] != ["measurements"]]
missing = [rule["id"] for rule in rules if f'"{rule["id"]}"' not in code]
assert len(rules) > 300 and not missing, missing
EOF
