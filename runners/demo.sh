#!/usr/bin/env bash
# Builds magcheck, makes a sound disk and a faulty one, judges both, and leaves the reports.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=runners/setup.sh
. runners/setup.sh

need_packages "${BUILD_PACKAGES[@]}"
build build
export PATH=$PWD/build:$PATH
mkdir -p build/demo
cd build/demo

# show STATUS COMMAND...: runs the command in view, and demands that exit status.
show() {
    local wanted=$1 status=0
    shift
    printf '\n$ %s\n' "$*"
    "$@" || status=$?
    if [ "$status" != "$wanted" ]; then
        echo "That should have ended with status $wanted, not $status." >&2
        exit 1
    fi
}

show 0 magcheck generate ../../examples/demo.yaml -o .
show 0 magcheck validate iso7065/good.hfe
show 1 magcheck validate iso7065/faulty.hfe
show 1 magcheck validate iso7065 --junit report.xml --html report.html
printf '\nThe program is build/magcheck. The reports are build/demo/report.xml and report.html.\n'
