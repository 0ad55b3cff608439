#!/usr/bin/env bash
# The installed copy: program, completions, library, pkg-config, CMake package and .deb.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

build=$(dirname "$MAGCHECK")
if grep -q '^MAGCHECK_SANITIZE:BOOL=ON' "$build/CMakeCache.txt"; then
    echo "SKIPPED: a sanitized library cannot be linked into a plain program"
    exit 77
fi
cmake --install "$build" --prefix prefix >/dev/null
library=$(dirname "$(find "$PWD/prefix" -name libmagcheck.so)")

prefix/bin/magcheck generate prefix/share/magcheck/specs/labels/*.yaml -o vectors >/dev/null
expect_text '.SS \&magcheck validate' prefix/share/man/man1/magcheck.1
zsh -n prefix/share/zsh/vendor-completions/_magcheck
completes() (
    # shellcheck source=/dev/null
    . prefix/share/bash-completion/completions/magcheck
    COMP_WORDS=(magcheck "$@")
    COMP_CWORD=$#
    _magcheck || true
    echo "${COMPREPLY[*]}"
)
expect_equal "$(completes val) $(completes validate --wai) $(completes decode -s iso7)" \
    "validate --waivers iso7065"

expect_equal "$(nm -D --defined-only "$library/libmagcheck.so" | awk '{print $3}' | sort)" \
    "$(grep -oP '\bmagcheck_\w+(?=\((const|magcheck|void))' prefix/include/magcheck.h | sort -u)"

read -ra flags < <(PKG_CONFIG_PATH=$library/pkgconfig pkgconf --cflags --libs magcheck)
cc -std=c99 -Wall -Wextra -Werror "$ROOT/examples/library/example.c" "${flags[@]}" -o example
LD_LIBRARY_PATH=$library expect_exit 0 ./example
cmake -S "$ROOT/examples/library" -B user -DCMAKE_PREFIX_PATH="$PWD/prefix" >/dev/null
cmake --build user >/dev/null
expect_exit 0 user/example
expect_text "conforms and reads back"

cpack --config "$build/CPackConfig.cmake" -B deb >/dev/null
dpkg-deb --field deb/magcheck_*.deb Depends >depends
expect_text libyaml depends
expect_text libsndfile depends
dpkg-deb --contents deb/magcheck_*.deb >contents
expect_text ./usr/bin/magcheck contents
