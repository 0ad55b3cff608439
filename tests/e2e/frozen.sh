#!/usr/bin/env bash
# What users stored still opens, and no rule id has gone.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

cp "$ROOT"/tests/frozen/* .

expect_exit 0 magcheck generate spec-1.yaml -o made
cmp made/iso5652/tape.cells tape-1.cells
expect_exit 0 magcheck decode tape-1.cells -o data.bin
expect_equal "$(head -c 17 data.bin) $(wc -c <data.bin)" "Seventeen letters 37"
expect_exit 0 magcheck validate tape-1.cells --waivers waivers-1.yaml
expect_text "1 waived"
expect_exit 0 magcheck validate sheet-1.csv
expect_text "(1 passed)"
expect_exit 1 magcheck certify dossier-1.yaml
expect_text incomplete

# A harness finds each value of an old manifest in the new one, and the schemas still take old files.
expect_schema manifest manifest-1.json
expect_equal "$(json made/manifest.json 'all(new.items() >= old.items() for new, old in
    zip(j["vectors"], json.load(open("manifest-1.json"))["vectors"], strict=True))')" True
expect_schema inspection inspection-1.json
expect_schema known-answers known-answers-1.json
for version in 1 2; do
    expect_exit 0 magcheck run -s iso4057 --case good-cells --decoder 'false {input}' \
        --known-failures known-failures-$version.txt
done

# Every value of the stored report comes through a merge.
expect_exit 1 magcheck merge report-1.json --json again.json
expect_schema report report-1.json
/usr/bin/python3 - <<'PYTHON'
import json

def within(old, new):
    if isinstance(old, dict):
        return all(key in new and within(value, new[key]) for key, value in old.items())
    if isinstance(old, list):
        return len(old) == len(new) and all(map(within, old, new))
    return old == new

assert within(json.load(open("report-1.json"))["inputs"], json.load(open("again.json"))["inputs"])
PYTHON

magcheck clauses | cut -d ' ' -f 1 | LC_ALL=C sort >ids
gone=$(LC_ALL=C comm -23 rule-ids.txt ids)
[ -z "$gone" ] || fail "released rule ids are gone: $gone"
new=$(LC_ALL=C comm -13 rule-ids.txt ids)
[ -z "$new" ] || fail "add these to tests/frozen/rule-ids.txt: $new"
