#!/usr/bin/env bash
# generate writes what its manifest says, and reports a spec's mistakes by place.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

cat >mine.yaml <<'SPEC'
format: 1
standard: iso4057
defaults: {excerpt: true, container: cells.zst}
vectors:
  - {name: sound, payload: [{text: ABCDEF}, mark]}
  - {name: in-time, container: vcd, set: {speed-ips: 30}, payload: [{hex: 41 42, size: 6}]}
SPEC
expect_exit 0 magcheck generate mine.yaml -o mine
expect_schema manifest mine/manifest.json
expect_equal "$(cat mine/"$(json mine/manifest.json 'j["vectors"][0]["payload"]')")" ABCDEF
expect_equal "$(cat mine/"$(json mine/manifest.json 'j["vectors"][1]["payload"]')")" ABABAB
expect_equal "$(json mine/manifest.json 'j["vectors"][0]["sha256"]')" \
    "$(zstd -dc mine/iso4057/sound.cells.zst | sha256sum | cut -c1-64)"

mistake() {
    sed "$1" mine.yaml >wrong.yaml
    expect_exit 2 magcheck generate wrong.yaml -o wrong
    expect_text "wrong.yaml: $2"
    [ ! -e wrong/manifest.json ] || fail "a manifest was written for a wrong spec"
}
mistake 's/payload: \[{text/paylod: [{text/' "line 5, column 19: unknown key 'paylod'; did you mean"
mistake 's/name: sound/name: ..\/sound/' "line 5, column 12"
mistake 's/name: sound/name: in-time/' "line 6, column 5: the name 'in-time' is taken"
mistake 's/name: sound/&, fails: [iso4057:9:none]/' "line 5, column 27: there is no rule"
mistake 's/speed-ips: 30/speed-ips: fast/' "line 6, column 43"
mistake 's/container: vcd/container: hfe/' "line 6"
mistake 's/iso4057/iso4075/' "line 2, column 11"
mistake 's/format: 1/format: 2/' "line 1, column 9"

# A user who follows the manifest gets what it promises.
magcheck generate -s iso4057 -o suite >/dev/null
expect_schema manifest suite/manifest.json
/usr/bin/python3 - <<'PYTHON'
import json, subprocess

for vector in json.load(open("suite/manifest.json"))["vectors"][::7]:
    words = ["magcheck", "validate", *vector["options"], "suite/" + vector["file"], "--json", "-"]
    run = subprocess.run(words, capture_output=True)
    rules = json.loads(run.stdout)["inputs"][0]["rules"]
    assert {r["id"] for r in rules if r["status"] == "fail"} == set(vector["fails"]), words
    statuses = {1} if vector["fails"] else set() if vector["loss_shows"] else {0}
    assert run.returncode in statuses | ({3} if vector["loss_shows"] else set()), words
PYTHON
