#!/usr/bin/env bash
# Each example dossier conforms, and no longer does once a value is taken away.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

open='" ".join(r["id"] for r in j["inputs"][0]["rules"] if r["status"] == "not-assessed" and r["level"] == "shall")'

for example in "$ROOT"/examples/iso*/; do
    folder=$(basename "$example")
    mkdir "$folder"
    cp "$example"/{dossier.yaml,recordings.yaml,measurements.csv} "$folder"
    expect_exit 0 magcheck generate "$folder/recordings.yaml" -o "$folder/recordings"
    expect_exit 0 magcheck certify "$folder/dossier.yaml" --json report.json
    expect_text "made up"
    expect_text '"conclusion": "conforms"' report.json
    expect_text "$(sha256sum <"$folder/measurements.csv" | cut -d ' ' -f 1)" report.json

    rule=$(sed -n '4s/,.*//p' "$folder/measurements.csv")
    sed -i '4s/,[^,]*/,/' "$folder/measurements.csv"
    expect_exit 1 magcheck certify "$folder/dossier.yaml" --json report.json
    expect_text "$rule: needs"
    expect_text '"conclusion": "incomplete"' report.json
    expect_equal "$(json report.json "$open")" "$rule"
done
