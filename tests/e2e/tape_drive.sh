#!/usr/bin/env bash
# Tape drives. Most of this runs in QEMU, where Linux's own st driver works the drives that tgt
# emulates. tests/drive/run.sh gets what that needs, and names its folder in TAPE_RIG.
# shellcheck source=tests/e2e/lib.sh
. "$(dirname "$0")/lib.sh"

make_tapes
cp good.tap other.tap
expect_exit 2 magcheck write good.tap /dev/null
expect_text "it needs --overwrite"
expect_exit 2 magcheck write good.tap /dev/null --overwrite
expect_text "/dev/null: this device is not a tape drive"
expect_exit 2 magcheck write bad.tap other.tap --overwrite
expect_text "other.tap: this is not a tape drive"
cmp good.tap other.tap
expect_exit 3 magcheck decode /dev/zero -o zero.tap
expect_text "/dev/zero: this device is not a tape drive"
expect_exit 2 magcheck decode --set format=tape-drive good.tap -o copy.tap

if ! command -v qemu-system-x86_64 >/dev/null; then
    echo "SKIPPED: the rest of this test needs QEMU; tests/drive/run.sh installs it and runs it"
    exit 77
elif [ -z "${TAPE_RIG:-}" ]; then
    echo "SKIPPED: the rest of this test is slow; tests/drive/run.sh runs it"
    exit 77
fi

PATH=$TAPE_RIG/usr/sbin:$PATH
mkdir -p guest/{bin,dev,etc,modules,proc,sys,tmp,work}
chmod 1777 guest/tmp guest/work
for tape in 1:16 2:16 3:16 4:1 5:16; do
    tgtimg --op new --device-type tape --barcode "T${tape%:*}" --size "${tape#*:}" --type data \
        --file "tape${tape%:*}" --thin-provisioning >/dev/null
done
/usr/bin/python3 "$ROOT/tests/drive/tapes.py" guest/work tape2 tape3

cp "$(find "$TAPE_RIG" -path '*/bin/busybox')" "$MAGCHECK" guest/bin
ln -s busybox guest/bin/sh
cp "$ROOT/tests/drive/guest.sh" guest/init
ldd "$MAGCHECK" | grep -o '/[^ ]*' | xargs cp --parents -L -t guest
echo 'user:x:1000:26::/work:/bin/sh' >guest/etc/passwd
order=10
for module in scsi_common scsi_mod virtio_ring virtio virtio_pci_legacy_dev virtio_pci_modern_dev \
    virtio_pci virtio_scsi st; do
    find "$TAPE_RIG" -name "$module.ko" -exec cp {} "guest/modules/$((order++))-$module.ko" ';'
done
chmod -R a+rX guest
(cd guest && find . | cpio -o -H newc --quiet) >initrd

# Without `portal` tgtd would listen on every address. It ignores SIGTERM. The kernel ends it, and
# QEMU, if this script is killed.
port=$(/usr/bin/python3 -c 'import socket; print(socket.create_server(("127.0.0.1", 0)).getsockname()[1])')
export TGT_IPC_SOCKET=$SCRATCH/tgt
setpriv --pdeathsig KILL tgtd -f --iscsi "portal=127.0.0.1:$port" >tgtd.log 2>&1 &
server=$!
trap '{ kill -KILL "$server" && wait "$server"; } 2>/dev/null || true; rm -rf "$SCRATCH"' EXIT
admin() {
    tgtadm --lld iscsi "$@"
}
for _ in $(seq 100); do
    admin --op show --mode portal >portals 2>&1 && break
    sleep 0.1
done
[ "$(cat portals)" = "Portal: 127.0.0.1:$port,1" ] || fail "tgtd did not start: $(cat portals tgtd.log)"

target=iqn.2026-12.test:tape
admin --op new --mode target --tid 1 -T "$target"
admin --op bind --mode target --tid 1 -I 127.0.0.1
drives=()
for lun in 1 2 3 4 5; do
    admin --op new --mode logicalunit --tid 1 --lun "$lun" --device-type tape --bstype ssc \
        -b "$SCRATCH/tape$lun"
    drives+=(-drive "if=none,id=t$lun,format=raw,file=iscsi://127.0.0.1:$port/$target/$lun"
        -device "scsi-generic,drive=t$lun,scsi-id=$((lun - 1)),lun=0")
done
admin --op update --mode logicalunit --tid 1 --lun 2 --params readonly=1
admin --op update --mode logicalunit --tid 1 --lun 5 --params online=0

setpriv --pdeathsig TERM timeout 600 qemu-system-x86_64 -accel tcg -m 384 -nodefaults -display none \
    -no-reboot -nic none -serial file:console -serial file:report.json \
    -kernel "$TAPE_RIG"/boot/vmlinuz-* -initrd initrd -append 'console=ttyS0 loglevel=1 panic=-1' \
    -device virtio-scsi-pci "${drives[@]}" </dev/null || echo "QEMU ended with status $?" >>console
expect_text PASSED console

expect_schema report report.json
expect_equal "$(json report.json 'j["inputs"][0]["drive"]')" \
    "{'name': 'IET VIRTUAL-TAPE 0001', 'density_code': 3, 'recovered_errors': 0}"
magcheck merge report.json --csv report.csv --junit report.xml --html report.html >/dev/null
expect_text 'IET VIRTUAL-TAPE 0001,"0x03 (9-track, 6250 cpi group coding)",0' report.csv
expect_text '<property name="drive" value="IET VIRTUAL-TAPE 0001"/>' report.xml
expect_text '6250 cpi group coding' report.html
