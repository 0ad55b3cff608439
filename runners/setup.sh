# shellcheck shell=bash
# What the set-up scripts share: the Debian packages that each job needs, and how to get them.

# shellcheck disable=SC2034 # the scripts that source this file use the lists
BUILD_PACKAGES=(gcc libc6-dev make cmake libyaml-dev libxml2-dev libjansson-dev libarchive-dev
    zlib1g-dev libdeflate-dev libbz2-dev liblzma-dev libzstd-dev nettle-dev libsndfile1-dev libcsv-dev
    libsqlite3-dev)

# The test libraries, and the other programs that read what we write or write what we read.
# shellcheck disable=SC2034
TEST_PACKAGES=(libcunit1-dev libfec-dev python3 python3-junitparser python3-jsonschema
    python3-openpyxl python3-xlsxwriter libxml2-utils gzip bzip2 xz-utils zstd zip unzip 7zip file
    procps pkgconf dpkg-dev zsh parallel libdsk-utils simh hercules sigrok-cli iverilog chromium
    poppler-utils)

# For tests/drive/run.sh: QEMU with its iSCSI client, and the libraries of tgt.
# shellcheck disable=SC2034
DRIVE_PACKAGES=(qemu-system-x86 qemu-block-extra cpio python3 python3-jsonschema util-linux libaio1
    libibverbs1 librdmacm1 libsystemd0)

# need_packages PACKAGE...: installs those that are missing. Where it cannot, it names them and
# goes on, since they may be there under other names; CMake then names any library that is not.
need_packages() {
    local package missing=() root=()
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian, so nothing is installed. Needed, by their Debian names: $*" >&2
        return 0
    fi
    for package in "$@"; do
        if [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" != installed ]; then
            missing+=("$package")
        fi
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    if [ "$(id -u)" != 0 ]; then
        if ! command -v sudo >/dev/null || ! { [ -t 0 ] || sudo -n true 2>/dev/null; }; then
            echo "Without root or sudo these packages cannot be installed: ${missing[*]}" >&2
            return 0
        fi
        root=(sudo)
    fi
    echo "Installing: ${missing[*]}"
    "${root[@]}" apt-get update -qq
    "${root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# build FOLDER CMAKE-OPTION...: configures and builds, and prints only what goes wrong.
build() {
    local folder=$1
    shift
    echo "Building in $folder"
    cmake -S . -B "$folder" --log-level=WARNING "$@" >/dev/null
    cmake --build "$folder" -j "$(nproc)" >"$folder/build.log" || {
        tail -n 60 "$folder/build.log" >&2
        return 1
    }
}
