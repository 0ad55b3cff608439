#!/usr/bin/env bash
# The ways to use the suite from another project: the action's steps, and the archive.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

# The action. Its build finds nothing left to do in the folder of these tests.
export MAGCHECK_BUILD GITHUB_PATH=$SCRATCH/path
MAGCHECK_BUILD=$(dirname "$MAGCHECK")
expect_exit 0 "$ROOT/packaging/action.sh" build
expect_equal "$(cat path)" "$MAGCHECK_BUILD"
expect_equal "$(grep -oE 'INPUT_[A-Z_]+' "$ROOT/action.yml" | sort)" \
    "$(grep -oE 'INPUT_[A-Z_]+' "$ROOT/packaging/action.sh" | sort -u)"

export INPUT_STANDARD=iso4057 INPUT_ROLE=decoder INPUT_JUNIT='a report.xml' INPUT_KNOWN_FAILURES=''
export INPUT_COMMAND="/usr/bin/python3 '$ROOT/examples/decoder/decoder.py' {input} {output}"
INPUT_OPTIONS=--quick expect_exit 0 "$ROOT/packaging/action.sh" run
expect_text 'iso4057:decoder:good-cells' 'a report.xml'
export INPUT_COMMAND='false {input}' INPUT_OPTIONS="--quick --skip 'gap-*'"
expect_exit 1 "$ROOT/packaging/action.sh" run
expect_text 'selection: --quick --skip gap-*'
echo '* refused' >known.txt
INPUT_KNOWN_FAILURES=known.txt expect_exit 0 "$ROOT/packaging/action.sh" run
INPUT_OPTIONS="--skip 'open" expect_exit 1 "$ROOT/packaging/action.sh" run

# The archive, and a harness that has nothing else.
expect_exit 0 "$ROOT/packaging/pack_suite.sh" "$MAGCHECK" suite.tar.xz -s iso4057 --only crc
tar -xf suite.tar.xz
expect_schema manifest suite/vectors/manifest.json
expect_schema known-answers suite/known-answers/iso4057-crc.json
harness=(/usr/bin/python3 "$ROOT/examples/decoder/harness.py" suite/vectors)
expect_exit 0 "${harness[@]}" "$ROOT/examples/decoder/decoder.py"
expect_text ' 0 failed'
sed 's/ or crc_of(data) != body\[-2:\]//' "$ROOT/examples/decoder/decoder.py" >unchecked.py
expect_exit 1 "${harness[@]}" unchecked.py
expect_text 'crc-data-overwritten'
