"""Writes the collections that audit.sh looks at, into the current folder."""

import gzip
import random
import struct
import zipfile
from pathlib import Path

Tape = list[bytes | None]  # None is a tape mark


def noise(size: int, seed: int = 1) -> bytes:
    return random.Random(seed).randbytes(size)


def simh(tape: Tape) -> bytes:
    def framed(record: bytes) -> bytes:
        length = struct.pack("<I", len(record))
        return length + record + length

    return b"".join(framed(record) if record else bytes(4) for record in tape)


def imd(missing: int = 0, comment: bytes = b"") -> bytes:
    """A 360 KB disk whose first tracks, so many, have no data in sector 1."""
    image = b"IMD 1.18: 01/02/2003 04:05:06\r\n" + comment + b"\x1a"
    for track in range(80):
        image += bytes([5, track // 2, track % 2, 9, 2, *range(1, 10)])
        image += (b"\0" if track < missing else bytes([2, track])) + bytes([2, track]) * 8
    return image


def volume(section: int, last: bool, file_set: str = "SET001") -> bytes:
    def first(name: str, blocks: int) -> bytes:
        text = f"{name}{'BIG':17}{file_set}{section:04}0001000100 99001 00000 {blocks:06}"
        return text.ljust(80).encode()

    vol1 = f"VOL1REEL{section:02}".ljust(79).encode() + b"3"
    data = noise(80, section)
    trailer = first("EOF1" if last else "EOV1", 1)
    return simh([vol1, first("HDR1", 0), None, data, None, trailer, None, None])


def put(path: str, data: bytes) -> None:
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_bytes(data)


def main() -> None:
    data = noise(1200)
    tape = simh([data[:400], data[400:800], None, data[800:], None, None])
    pointer = b"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 5\n"

    put("sound/pc.imd", imd())
    put("sound/pc.img", b"".join(bytes([track]) * 4608 for track in range(80)))
    put("sound/reel.tap", tape)
    put("sound/reel.tap.gz", gzip.compress(tape))
    put("sound/moved-mark.tap", simh([data[:400], None, data[400:800], data[800:], None, None]))
    put("sound/apple.dsk", noise(143360))
    put("sound/README", b"Boxes 1 to 4.\n")
    put("sound/font", struct.pack("<I", 256) + noise(100))
    put("sound/program", noise(999) + b"\0\0\0\0\x80\0" + bytes(999) + noise(999))

    put("damaged/a.imd", imd(2))
    put("damaged/b <i>&.imd", imd(28, b"<script>alert(1)</script>\x1b[2J"))
    put("damaged/cut.tap", tape[:1000])
    boot = b"\xeb\x3c\x90MAGCHECK" + struct.pack("<HBHBHHBHH", 512, 1, 1, 2, 224, 2880, 240, 9, 18)
    put("damaged/half.img", boot + noise(737280 - len(boot)))

    put("lost/empty.tap", b"")
    put("lost/pointer.tap.gz", pointer)
    put("lost/page.imd", b"<!DOCTYPE html><html><body>404</body></html>")
    put("lost/bit.imd", b"HMD" + imd()[3:])
    put("lost/sized.tap", noise(256256))
    put("lost/short.img", noise(368640 - 512))
    put("lost/zeros.img", bytes(368640))
    put("lost/odd.dsk", noise(5000))
    put("lost/photo.jpg", pointer)
    with zipfile.ZipFile("lost/box.zip", "w") as box:
        for name, content in {"reel.tap": tape, "empty.aws": b"", "note.txt": b"Box 1\n"}.items():
            box.writestr(name, content)
    with zipfile.ZipFile("lost/single.zip", "w") as box:
        box.writestr("empty.td0", b"")

    for section in 1, 2, 3:
        put(f"set/{section}.tap", volume(section, section == 3))
    put("other-set/2.tap", volume(2, False, "SET002"))


main()
