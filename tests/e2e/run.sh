#!/usr/bin/env bash
# Programs that misbehave each fail `run` for the right reason, and leave nothing behind.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

export TMPDIR="$SCRATCH/a folder; with \$signs"
mkdir "$TMPDIR"
DECODE='magcheck decode {input} -o {output}'

# A conforming case that needs no options.
GOOD=good-zeros

# one STATUS OUTCOME OPTION...: runs that case.
one() {
    local status=$1 outcome=$2
    shift 2
    expect_exit "$status" magcheck run -s iso4057 --case "$GOOD" --json r.json "$@"
    expect_equal "$(json r.json 'j["inputs"][0]["rules"][0]["reason"].split(";")[0]')" "$outcome"
    expect_equal "$(ls -A "$TMPDIR")" ""
}

is_gone() {
    local state
    for _ in $(seq 50); do
        state=$(ps -o stat= -p "$(cat "$1")") || return 0
        [ "${state:0:1}" != Z ] || return 0
        sleep 0.1
    done
    fail "the process in $1 still runs"
}

cat >flip.py <<'END'
import subprocess, sys
subprocess.run(["magcheck", "decode", sys.argv[1], "-o", sys.argv[2]], check=True)
data = bytearray(open(sys.argv[2], "rb").read())
data[9] ^= 4
open(sys.argv[2], "wb").write(data)
END

one 0 right --decoder "$DECODE"
one 0 right --decoder 'sh -c "magcheck decode {input} -o x.bin && cat x.bin"' --to bin
one 1 'no output' --decoder 'true {input} {output}'
one 1 refused --decoder 'false {input} {output}'
one 1 'wrong output' --decoder '/usr/bin/python3 flip.py {input} {output}'
expect_text 'block 1, byte 5'
one 1 'wrong output' --decoder '/usr/bin/python3 flip.py {input} {output}' --to bin
expect_text 'block 2, byte 3'
one 1 'wrong output' --decoder 'echo {input} is no tape'
one 1 'wrong output' --decoder 'sh -c "mkfifo {output}" {input}'
one 1 crash --decoder "sh -c 'kill -SEGV \$\$' {input} {output}"
one 1 crash --decoder "sh -c 'exit 139' {input} {output}"
one 1 crash --decoder '/usr/bin/python3 -c 1/0 {input} {output}'
one 1 time-out --timeout 0.5 --decoder "sh -c 'sleep 60 & echo \$! >{here}/pid; wait' {input} {output}"
is_gone pid
one 1 time-out --timeout 0.2 --junit r.xml --decoder "yes '$(printf '\033[31m\377<&')' {input} {output}"
/usr/bin/python3 -c 'import sys, xml.dom.minidom as x; x.parse(sys.argv[1])' r.xml
[ "$(wc -c <r.json)" -lt 5000 ] || fail "the child's output is not capped"
! grep -q "$(printf '\033')" out || fail "the child's output is not cleaned"

# A validator that accepts everything, and one that cannot make up its mind.
expect_exit 1 magcheck run -s iso4057 --validator 'true {input}' --quick
expect_text 'found accepted; required exit status 1'
one 1 refused --validator "sh -c 'exit 3' {input}"

# An encoder that changes the data, and one that only copies its input.
expect_exit 1 magcheck run -s iso4057 --case one-record --encoder \
    "sh -c '/usr/bin/python3 {here}/flip.py {input} x.tap && magcheck encode -s iso4057 x.tap -o {output}'"
expect_text 'block 1, byte 5'
expect_exit 1 magcheck run -s iso4057 --case one-record --encoder 'cp {input} {output}'
expect_text 'a file of kind simh'

# An encoder is held to our reading of the CRC, or to the one that is given.
cat >modbus.yaml <<'SPEC'
standard: iso4057
vectors: [{name: modbus, container: cells, payload: [80, mark, mark], layout: {crc: modbus}}]
SPEC
magcheck generate modbus.yaml -o . >/dev/null
modbus=(magcheck run -s iso4057 --case one-record
    --encoder "sh -c 'cp {here}/iso4057/modbus.cells {output}' {input}")
expect_exit 1 "${modbus[@]}"
expect_text 'iso4057:8.12:crc'
expect_exit 0 "${modbus[@]}" --set crc=modbus

# An encoder whose recording breaks a clause, and one that writes only an excerpt.
cat >wrong.yaml <<'SPEC'
standard: iso4057
defaults: {container: cells}
vectors: [{name: short, payload: [5]}, {name: part, payload: [80], excerpt: true}]
SPEC
magcheck generate wrong.yaml -o . >/dev/null
writes() { echo "sh -c 'cp {here}/iso4057/$1.cells {output}' {input}"; }
expect_exit 1 magcheck run -s iso4057 --case one-record --encoder "$(writes short)"
expect_text 'iso4057:8.8:length'
expect_exit 1 magcheck run -s iso4057 --case one-record --encoder "$(writes part)"
expect_text 'an excerpt'

# Nothing can be tried.
expect_exit 3 magcheck run -s iso4057 --case "$GOOD" --from hfe --decoder "$DECODE"
expect_text 'no case could be tried'

# The files of a failing case are kept on request, with all that it printed, and repeat the failure.
one 1 refused --decoder "sh -c 'test -s {input} && seq 9999 && exit 7' {output}" --keep kept
expect_exit 7 sh "kept/$GOOD/repeat.sh"
cmp out "kept/$GOOD/log.txt"
expect_exit 0 magcheck compare "kept/$GOOD/input.cells" "kept/$GOOD/expected.tap"
one 1 'no output' --decoder "sh -c 'cp expected.* {output}; true' {input}" --keep kept

# The commands that a failing case prints show the difference.
one 1 'wrong output' --decoder '/usr/bin/python3 flip.py {input} {output}'
sed -n 's/^  magcheck /magcheck /p' out >advice.sh
rm -r kept
sh advice.sh >advice.txt
expect_text 'record 1' advice.txt
expect_text 'found 00 00, computed 00 00' advice.txt

# Wrong usage is found before any case runs.
for command in 'no-such-program {input}' 'touch {here}/ran' 'touch {here}/ran {inptu}' \
    'touch {here}/ran {input} > {output}' "touch {here}/ran '{input}" ''; do
    expect_exit 2 magcheck run -s iso4057 --decoder "$command"
done
expect_exit 2 magcheck run -s iso4057 --decoder 'touch {here}/ran {input}' --select no-such-case
expect_exit 2 magcheck run -s iso4057 --decoder 'touch {here}/ran {input}' --to cells
[ ! -e ran ] || fail "a case ran"

# An interrupt leaves no child and no scratch file.
for signal in INT TERM; do
    rm -f pid
    magcheck run -s iso4057 -j 1 --decoder "sh -c 'sleep 60 & echo \$! >{here}/pid; wait' {input}" \
        --json never.json 2>/dev/null &
    for _ in $(seq 200); do
        [ ! -s pid ] || break
        sleep 0.05
    done
    kill "-$signal" $!
    ! wait $! || fail "an interrupted run passed"
    is_gone pid
    expect_equal "$(ls -A "$TMPDIR")" ""
    [ ! -e never.json ] || fail "an interrupted run wrote a report"
done

# A program from Debian: Hercules' hetupd, as a reader of HET.
expect_exit 0 magcheck run -s iso4057 --quick --from het --to aws \
    --decoder 'hetupd -d {input} {output}'
