#!/usr/bin/env bash
# Waivers excuse what they name, and nothing else.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

make_tapes
mkdir old
cp bad.tap old/1975.tap
magcheck validate -s iso5652 bad.tap --json r.json >/dev/null || true
rule=$(json r.json '[r["id"] for r in j["inputs"][0]["rules"] if r["status"] == "fail"][0]')

printf 'waivers:\n  - rule: %s\n    input: old/*.tap\n    reason: |\n      Agreed\n      then.\n' \
    "$rule" >w.yaml
expect_exit 0 magcheck validate -s iso5652 --waivers w.yaml "$PWD/old" --json r.json
expect_equal "$(json r.json '[r["reason"] for r in j["inputs"][0]["rules"] if r["status"] == "waived"]')" \
    "['Agreed then.']"
expect_text "1 waived"
expect_exit 1 magcheck validate -s iso5652 --waivers w.yaml bad.tap
expect_text "line 2: the waiver of $rule is unused"

echo "[{rule: '$rule', reason: Agreed.}]" >w.yaml
expect_exit 0 magcheck validate -s iso5652 --waivers w.yaml bad.tap
head -c 100 bad.tap >cut.tap
echo "[{rule: 'image:file:complete', reason: It is all we have.}]" >w.yaml
expect_exit 3 magcheck validate --waivers w.yaml cut.tap

echo "[{rule: '${rule}x', reason: Agreed.}]" >w.yaml
expect_exit 2 magcheck validate --waivers w.yaml bad.tap
expect_text "w.yaml: line 1, column 9: there is no rule '${rule}x'; did you mean '$rule'?"
echo "[{rule: '$rule', reason: ' '}]" >w.yaml
expect_exit 2 magcheck validate --waivers w.yaml bad.tap
expect_text "needs a reason"
