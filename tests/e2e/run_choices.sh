#!/usr/bin/env bash
# Which cases `run` tries, how it scores their tiers, and its list of known failures.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

cat >mine.yaml <<'SPEC'
standard: iso4057
defaults: {container: cells, payload: [80, mark]}
vectors:
  - {name: good-a}
  - {name: good-b, quick: true}
  - {name: good-c}
  - {name: usual, tier: recommended}
  - {name: rival, layout: {crc: modbus}, warns: [iso4057:8.12:crc], tier: alternative}
  - {name: faulty, edits: [{edit: flip, block: 1, part: data, bit: 1}], fails: [iso4057:8.12:crc]}
SPEC
mine=(magcheck run -s iso4057 --spec mine.yaml)
right='magcheck decode {input} -o {output}'
refuses='false {input} {output}'
crashes="sh -c 'exit 139' {input} {output}"

# chooses NAMES OPTION...
chooses() {
    local names=$1
    shift
    expect_exit 0 "${mine[@]}" --decoder "$right" --list "$@"
    expect_equal "$(sed 's/^[^ ]*://; s/ .*//' out | paste -sd' ')" "$names"
}
chooses 'good-a good-b good-c faulty'
expect_text 'iso4057:decoder:faulty  may-refuse'
chooses 'good-a good-b good-c usual faulty' --tier recommended
chooses 'good-a good-b good-c' --tier required
chooses 'good-a good-b good-c rival' --tier required --tier alternative
chooses 'good-a good-b good-c usual rival faulty' --tier all
chooses 'rival' --case rival
chooses 'rival' --select riv
chooses 'good-a good-b faulty' --quick
chooses 'good-c faulty' --skip 'good-[ab]'
chooses 'faulty' --skip good-
chooses 'good-a good-c' --shard 1/2
chooses 'good-b faulty' --shard 2/2
for wrong in --tier=optional --skip=goood --shard=3/2 --skip=\* --spec=absent.yaml; do
    expect_exit 2 "${mine[@]}" --decoder "$right" "$wrong"
done

# A program that refuses everything passes nothing that is required.
expect_exit 1 "${mine[@]}" --decoder "$refuses" --json r.json --junit r.xml
expect_text 'passed 0 of the 3 required cases tried, and failed 0 of the 1 that it may refuse'
expect_schema report r.json
expect_equal "$(json r.json '[(r["tier"], r["outcome"], r["status"]) for r in j["inputs"][0]["rules"][2:]]')" \
    "[('required', 'refused', 'fail'), ('may-refuse', 'refused', 'pass')]"
expect_text 'may-refuse' r.xml
expect_exit 1 "${mine[@]}" --case good-a --decoder "sh -c 'sleep 0.1' {input}" --json r.json
expect_equal "$(json r.json 'j["inputs"][0]["rules"][0]["seconds"] >= 0.1')" True

# The manifest gives each tier, and says where the data is lost.
magcheck generate mine.yaml -o vectors >/dev/null
expect_equal "$(json vectors/manifest.json '[(v["tier"], v["data"]) for v in j["vectors"][2:]]')" \
    "[('required', 'exact'), ('recommended', 'exact'), ('alternative', 'exact'), ('may-refuse', 'lost')]"

# Known failures keep their outcome: a refusal that becomes a crash fails, but not the reverse.
known=(--known-failures known.txt)
expect_exit 0 "${mine[@]}" --decoder "$refuses" "${known[@]}" --write-known-failures
expect_text 'iso4057:decoder:good-a refused from=cells to=tap spec=mine.yaml' known.txt
expect_exit 0 "${mine[@]}" --decoder "$refuses" "${known[@]}"
expect_exit 1 "${mine[@]}" --decoder "$crashes" "${known[@]}" --case good-a
expect_text "where the known failure is 'refused'"
expect_exit 1 "${mine[@]}" --decoder "$right" "${known[@]}"
expect_text 'now passes'
echo 'good-* crash' >patterns.txt
expect_exit 0 "${mine[@]}" --decoder "$refuses" --known-failures patterns.txt
expect_exit 1 "${mine[@]}" --decoder "$crashes" --known-failures patterns.txt

# One file serves several formats and suites.
expect_exit 0 "${mine[@]}" --decoder "$right" "${known[@]}" --to aws --write-known-failures
expect_exit 1 "${mine[@]}" --decoder "$refuses" "${known[@]}" --to aws
expect_exit 0 "${mine[@]}" --decoder "$refuses" "${known[@]}"
expect_exit 0 magcheck run -s iso4057 --case good-cells --decoder "$right" "${known[@]}"

# Rewriting keeps comments, and lines that this run says nothing of.
cat >known.txt <<'END'
# Our decoder

good-a  # see the ticket
good-b crash  # on Tuesdays
faulty wrong-output  # it was corrected since
rival refused
iso7065:decoder:* crash
END
expect_exit 0 "${mine[@]}" --decoder "$refuses" "${known[@]}" --write-known-failures
cp known.txt once.txt
cat >wanted.txt <<'END'
# Our decoder

iso4057:decoder:good-a refused from=cells to=tap spec=mine.yaml  # see the ticket
iso4057:decoder:good-b refused from=cells to=tap spec=mine.yaml  # on Tuesdays
# No longer fails: faulty wrong-output  # it was corrected since
rival refused
iso7065:decoder:* crash
iso4057:decoder:good-c refused from=cells to=tap spec=mine.yaml
END
diff wanted.txt known.txt
expect_exit 0 "${mine[@]}" --decoder "$refuses" "${known[@]}" --write-known-failures
diff once.txt known.txt

built_in=(magcheck run -s iso4057 --case good-cells --decoder "$refuses" "${known[@]}")
printf '\357\273\277# saved on Windows\r\n\r\n  good-cells  # why\r\n' >known.txt
expect_exit 0 "${built_in[@]}"
printf 'good-cells\nno-such-case\n' >known.txt
expect_exit 1 "${built_in[@]}"
expect_text 'no such case exists'
printf '\ngood-cells refuses\n' >known.txt
expect_exit 2 "${built_in[@]}"
expect_text "known.txt: line 2: 'refuses'"

# A file of the first release lists cases that are no longer tried, or may now be refused.
expect_exit 0 magcheck run -s iso4057 --decoder "$refuses" \
    --known-failures "$ROOT/tests/frozen/known-failures-1.txt" --select crc- --select nominal-
expect_exit 1 magcheck run -s iso4057 --decoder "$crashes" \
    --known-failures "$ROOT/tests/frozen/known-failures-1.txt" --case good-cells
