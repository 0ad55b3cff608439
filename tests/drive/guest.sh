#!/bin/sh
# The first process of the guest. It works the drives as a user would, and says PASSED or FAILED.
# The JSON reports go out through the second serial port.
/bin/busybox --install -s /bin
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t devtmpfs dev /dev
for module in /modules/*; do
    insmod "$module"
done
cd /work || exit

fail() {
    cat out
    echo "FAILED: $*"
    poweroff -f
}

# run STATUS COMMAND...
run() {
    wanted=$1
    shift
    echo "+ $*"
    "$@" >out 2>&1
    status=$?
    [ "$status" = "$wanted" ] || fail "exit status $status, not $wanted"
}

says() {
    for text; do
        grep -qF -- "$text" out || fail "no '$text'"
    done
}

# A member of the group of the drives, who may not send SCSI commands.
as_user() {
    su user -c "$*"
}

device_of() {
    echo "/dev/$(cd "/sys/bus/scsi/devices/0:0:$1:0/scsi_tape" && echo nst?)"
}

commands_sent() {
    echo $(($(cat /sys/bus/scsi/devices/0:0:0:0/iorequest_cnt)))
}

# Sends SIGINT once the first drive has had 200 commands, and notes how its device is open.
interrupted() {
    goal=$(($(commands_sent) + 200))
    (
        while [ "$(commands_sent)" -lt "$goal" ]; do usleep 20000; done
        process=$(cat process)
        for descriptor in "/proc/$process/fd"/*; do
            [ "$(readlink "$descriptor")" != "$tape" ] || stat -c %A "$descriptor" >access
        done
        kill -INT "$process"
    ) &
    sh -c 'echo $$ >process; exec "$@"' sh "$@"
}

for _ in $(seq 100); do
    [ ! -e /dev/nst4 ] || break
    usleep 100000
done
tape=$(device_of 0) protected=$(device_of 1) damaged=$(device_of 2) small=$(device_of 3)
empty=$(device_of 4) rewinding=/dev/${tape#/dev/n}
chgrp 26 /dev/nst? /dev/st?
chmod 660 /dev/nst? /dev/st?

echo "== a blank tape, no tape, a busy drive"
exec 3<"$small"
run 3 magcheck validate -j 1 "$tape" "$empty" "$small" /dev/null
exec 3<&-
says "$tape: the medium holds no record" "$empty: there is no tape" "$small: the drive is busy" \
    "/dev/null: this device is not a tape drive"

echo "== what magcheck writes, dd reads; the drive's block size is set back"
mt -f "$tape" setblk 512
run 0 magcheck write plain.tap "$tape" --overwrite
says "wrote 5 records, 10417 bytes, 3 marks; the tape reads back the same"
run 1 dd if=/dev/zero of="$tape" bs=100 count=1 conv=notrunc
mt -f "$tape" setblk 0
mt -f "$tape" rewind
for _ in 1 2; do dd if="$tape" bs=64k 2>/dev/null; done >dd.bin
run 0 magcheck decode "$protected" -o protected.bin
says "drive IET VIRTUAL-TAPE 0001, density code 0x00"
run 0 cmp dd.bin protected.bin

echo "== refusals leave the tape as it is"
before=$(commands_sent)
run 2 magcheck write mixed.tap "$tape"
run 2 magcheck decode mixed.tap --to tap -o "$tape"
mkdir folder && ln -s "$tape" folder/link.tap && cp -a "$rewinding" plain.tap folder
echo "$(sha256sum <plain.tap | cut -c1-64)  link.tap" >folder/SHA256SUMS
run 3 magcheck audit folder
says "folder/link.tap: not a plain file" "folder/st0: not a plain file"
[ "$(commands_sent)" = "$before" ] || fail "the drive was opened"
run 2 magcheck write long.tap "$tape" --overwrite
says "record 2 has 1048577 bytes; the drive allows 4 to 1048576" "nothing was written"
run 2 as_user magcheck write short.tap "$tape" --overwrite
says "record 2 has 3 bytes; the drive allows 4 to 1048576"
run 3 magcheck write flagged.tap "$tape" --overwrite
run 2 magcheck write plain.tap "$protected" --overwrite
says "the tape is write-protected"
run 0 magcheck compare plain.tap "$rewinding"

echo "== the density"
mt -f "$tape" setdensity 3
run 0 magcheck validate "$tape" --json /dev/ttyS1
says "iso5652, from tape-drive" "density code: 0x03 (9-track, 6250 cpi group coding)"
run 3 as_user magcheck validate -s iso14251 "$tape"
says "contradicts -s iso14251" "drive: IET VIRTUAL-TAPE 0001"
mt -f "$tape" setdensity 0

echo "== blocks of every size and no closing mark, with and without SCSI commands"
run 0 magcheck write mixed.tap "$rewinding" --overwrite
run 0 as_user magcheck decode "$tape" -o mixed-back.tap
run 0 cmp mixed.tap mixed-back.tap
run 0 as_user "cat mixed.tap | magcheck write - $tape --overwrite"

echo "== a medium error"
run 1 magcheck decode "$damaged" -o root.tap
says "unrecovered read error" "condition: damaged, 1 record lost"
run 0 cmp salvaged.tap root.tap
run 1 as_user magcheck decode "$damaged" -o user.tap
run 0 cmp salvaged.tap user.tap
run 1 magcheck audit "$protected" "$damaged"
says "1 sound, 1 damaged"

echo "== the end of the medium"
run 2 magcheck write big.tap "$small" --overwrite
says "the tape is full" "the tape is incomplete"
run 2 as_user magcheck write big.tap "$small" --overwrite
says "the tape is full"

echo "== Ctrl-C"
run 130 interrupted magcheck write many.tap "$tape" --overwrite
says "interrupted" "the tape is incomplete"
dd if=/dev/zero of="$tape" bs=20 count=3000 2>/dev/null
run 130 interrupted magcheck decode "$tape" -o cut.tap
says "interrupted"
[ ! -e cut.tap ] || fail "an output was left"
[ "$(cat access)" = lr-x------ ] || fail "the device was open as $(cat access)"

echo PASSED
poweroff -f
