#!/usr/bin/env bash
# Gets what tests/e2e/tape_drive.sh needs, and runs it on build/magcheck. It needs Debian on x86-64.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=runners/setup.sh
. runners/setup.sh

if [ "$(uname -m)" != x86_64 ]; then
    echo "SKIPPED: the guest is x86-64, and runs this machine's magcheck"
    exit 0
fi
need_packages "${DRIVE_PACKAGES[@]}"

# These are unpacked and not installed: tgt would start a service on every address, the kernel
# would enter the boot menu, and busybox-static would displace busybox.
unpack() {
    local kernel package
    kernel=$(apt-cache depends linux-image-cloud-amd64 | awk '/Depends: linux-image/ {print $2}')
    [ -n "$kernel" ] || return 1
    rm -rf "$TAPE_RIG"
    mkdir -p "$TAPE_RIG"
    (cd "$TAPE_RIG" && apt-get download -qq -o APT::Sandbox::User="$(id -un)" tgt busybox-static "$kernel") ||
        return 1
    for package in "$TAPE_RIG"/*.deb; do
        dpkg-deb -x "$package" "$TAPE_RIG" || return 1
        rm "$package"
    done
    touch "$TAPE_RIG/unpacked"
}

export TAPE_RIG=$PWD/build/tape-rig
# The lists of packages may be missing, or may name a kernel that is no longer served.
if [ ! -e "$TAPE_RIG/unpacked" ] && ! unpack 2>/dev/null; then
    apt-get update -qq
    unpack
fi
bash tests/e2e/tape_drive.sh
echo "The tape drive's test passed"
