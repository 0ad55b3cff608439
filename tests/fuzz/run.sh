#!/usr/bin/env bash
# Fuzzes each target, or those named, under AddressSanitizer and UndefinedBehaviorSanitizer.
#
#     tests/fuzz/run.sh [SECONDS [TARGET...]]
#
# The corpus, the logs and any input that shows a fault are kept in build-fuzz/work.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=runners/setup.sh
. runners/setup.sh
seconds=${1:-600}
work=build-fuzz/work
fuzz=build-fuzz/tests/fuzz/fuzz

need_packages "${BUILD_PACKAGES[@]}" clang libclang-rt-dev libomp-dev python3 zstd xz-utils bzip2 zip \
    7zip
build build-fuzz -DMAGCHECK_FUZZ=ON -DCMAKE_C_COMPILER=clang
if [ ! -d "$work/corpus" ]; then
    build build
    python3 tests/fuzz/seeds.py build/magcheck "$work/corpus"
fi

targets=("${@:2}")
[ ${#targets[@]} -gt 0 ] || mapfile -t targets < <("$fuzz")
status=0
for target in "${targets[@]}"; do
    mkdir -p "$work/corpus/$target"
    FUZZ_TARGET=$target "$fuzz" "$work/corpus/$target" -max_total_time="$seconds" -timeout=30 \
        -malloc_limit_mb=256 -artifact_prefix="$work/$target-" 2>"$work/$target.log" || status=1
    echo "$target: $(tail -n 1 "$work/$target.log")"
done
exit "$status"
