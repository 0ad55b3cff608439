#!/usr/bin/env bash
# magcheck passes as its own decoder, encoder and validator. FULL=1 runs every case.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

subset=(--quick --shard 1/8)
[ -z "${FULL:-}" ] || subset=()
for standard in iso7065 iso5652 iso4057 iso14251 iso20062; do
    run=(magcheck run -s "$standard" "${subset[@]}")
    expect_exit 0 "${run[@]}" --decoder 'magcheck decode {input} -o {output}'
    expect_exit 0 "${run[@]}" --encoder 'magcheck encode -s {standard} {input} -o {output}'
    expect_exit 0 "${run[@]}" --validator 'magcheck validate {input}'
done

# Each format of a disk's data can be compared, and a difference is named by its sector.
for format in img bin imd; do
    disk=(magcheck run -s iso7065 --case disk-512 --from imd --to "$format")
    expect_exit 0 "${disk[@]}" --decoder 'magcheck decode {input} -o {output}'
    expect_exit 1 "${disk[@]}" --decoder "sh -c 'magcheck decode {input} -o {output} &&
        printf 1234 | dd of={output} bs=1 seek=700000 conv=notrunc'"
    expect_text 'wrong output: cylinder 4'
done
expect_exit 0 magcheck run -s iso7065 --from img --to imd --case zeros --case bad-cylinders \
    --encoder 'magcheck encode -s iso7065 {input} -o {output}'
expect_text '1 of 2 cases assessed'

# To leave out every sector of a malformed track is to refuse it.
printf 'IMD 1.18: 01/01/2000 00:00:00\r\n\032' >empty.imd
empty=(magcheck run -s iso7065 --excerpt --decoder "sh -c 'cp {here}/empty.imd {output}' {input}")
expect_exit 0 "${empty[@]}" --case mfm-no-edc-right
expect_text '1 refused'
expect_exit 1 "${empty[@]}" --case mfm-nominal

# A tape of marks alone is a file of zeros.
expect_exit 0 magcheck run -s iso20062 --case marks-257 --decoder 'magcheck decode {input} -o {output}'
