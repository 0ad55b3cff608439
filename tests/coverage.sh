#!/usr/bin/env bash
# Runs the tests with gcov's counters, and prints the share of lines that they reach, by folder.
# Each file's own share is left in build-coverage/files.txt.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=runners/setup.sh
. runners/setup.sh

need_packages "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}"
build build-coverage -DMAGCHECK_TESTS=ON -DCMAKE_C_COMPILER=gcc -DCMAKE_BUILD_TYPE=None \
    -DCMAKE_C_FLAGS="-Og --coverage"
tree=$PWD
cd build-coverage
find . -name '*.gcda' -delete
ctest -j "$(nproc)" --output-on-failure >tests.log || tail -n 20 tests.log >&2

find CMakeFiles -name '*.gcno' -exec gcov --no-output {} + 2>/dev/null | awk -v root="$tree/" '
    /^File / { file = substr($0, 7, length($0) - 7) }
    /^Lines executed/ && index(file, root) == 1 {
        split($0, word, /[:% ]+/)
        printf "%s %.0f %d\n", substr(file, length(root) + 1), word[3] * word[5] / 100, word[5]
        file = ""
    }' | grep -v '^build' | sort >files.txt

awk '
    { sub(/\/.*/, "", $1); reached[$1] += $2; lines[$1] += $3; all_reached += $2; all += $3 }
    END {
        form = "| %s | %d | %.1f %% |\n"
        for (folder in lines) {
            printf form, folder, lines[folder], 100 * reached[folder] / lines[folder] | "sort"
        }
        close("sort")
        printf form, "all", all, 100 * all_reached / all
    }' files.txt
