#!/usr/bin/env bash
# catch.sh STANDARD: the suite catches every wrong program, and --quick nine in ten of them.
#
# Each bug names a case. That case must be one that `run` tries unasked, and the program must pass
# it without the bug and fail it with the bug, other than by a crash.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/../e2e/lib.sh"

standard=$1
PATH=$(dirname "$MAGCHECK")/tests:$PATH
wrong_program "$standard" >bugs

# run_program PROGRAM BUG OPTION...
run_program() {
    local role=(--excerpt --decoder "wrong_program $standard $1 $2 {input} {output} --excerpt")
    [ "$standard" = iso7065 ] || role=(--decoder "wrong_program $standard $1 $2 {input} {output}")
    [ "$1" != encoder ] || role=(--encoder "wrong_program $standard $1 $2 {input} {output}")
    # Its smallest whole tape is 180 MB.
    [ "$standard $1" != "iso20062 encoder" ] || role=(--excerpt --encoder "${role[1]} --excerpt")
    shift 2
    magcheck run -s "$standard" -j 1 "${role[@]}" "$@"
}

for program in plain tolerant encoder; do
    mapfile -t cases < <(awk -v p=$program '$1 == p { print "--case=" $3 }' bugs | sort -u)
    if [ ${#cases[@]} -gt 0 ]; then
        expect_exit 0 run_program $program none "${cases[@]}"
        expect_text " ${#cases[@]} of ${#cases[@]} case"
    fi
done

for role in decoder encoder; do
    run_program "${role/decoder/plain}" none --list >all
    run_program "${role/decoder/plain}" none --list --quick >quick
    count=0 quick=0
    while read -r program bug case; do
        [ "${program/encoder/}" ] && of=decoder || of=encoder
        [ "$of" = "$role" ] || continue
        expect_text ":$case " all
        expect_exit 1 run_program "$program" "$bug" --case "$case"
        ! grep -qE '^  (crash|time-out): ' out || fail "$bug is caught only as a crash"
        count=$((count + 1))
        ! grep -qF ":$case " quick || quick=$((quick + 1))
    done <bugs
    echo "$standard: $count wrong ${role}s are caught; $quick by the $(wc -l <quick) cases of --quick"
    [ $count -ge 10 ] || fail "fewer than ten wrong ${role}s"
    [ $((10 * quick)) -ge $((9 * count)) ] || fail "--quick misses too many"
done
