#!/usr/bin/env bash
# Installs what the tests need, builds, and runs them. Further words go to ctest: -R iso7065
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=runners/setup.sh
. runners/setup.sh

need_packages "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}"
build build -DMAGCHECK_TESTS=ON
cd build
ctest -j "$(nproc)" --output-on-failure --no-tests=error "$@"
