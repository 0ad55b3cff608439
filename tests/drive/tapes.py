"""Makes the test's images, and records two tapes of tgt's without the help of magcheck.

Usage: tapes.py IMAGE-FOLDER PROTECTED-TAPE DAMAGED-TAPE, where tgtimg has made both tapes.
"""

import random
import struct
import sys
from pathlib import Path

Item = bytes | None  # None is a tape mark

DATA, END_OF_DATA, MARK = 0x02, 0x20, 0x40
HEADER = struct.Struct(">IIIQQQQ")  # behind a checksum: two sizes, type, number, three offsets
HEADER_SIZE = 4 + HEADER.size


def records(*sizes: int) -> list[Item]:
    """A size of 0 is a mark."""
    chance = random.Random(len(sizes))
    return [chance.randbytes(size) if size else None for size in sizes]


def simh(items: list[Item], bad: int = -1) -> bytes:
    parts = []
    for index, item in enumerate(items):
        word = struct.pack("<I", len(item or b"") | (index == bad) << 31)
        parts.append(word if item is None else word + item + bytes(len(item) % 2) + word)
    return b"".join(parts)


def crc32c(data: bytes) -> int:
    crc = 0xFFFFFFFF
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0x82F63B78 if crc & 1 else 0)
    return crc ^ 0xFFFFFFFF


def record_on(tape: Path, items: list[Item], unreadable: int = -1) -> None:
    """A block that claims more than the file holds gives a medium error, and tgt stays before it."""
    content = tape.read_bytes()
    content = content[: HEADER.unpack_from(content, 4)[-1]]
    previous = 0
    for index, item in enumerate([*items, b""]):
        kind = MARK if item is None else DATA if item else END_OF_DATA
        size = len(item or b"")
        here = len(content)
        following = here if kind == END_OF_DATA else here + HEADER_SIZE + size
        claimed = 1 << 20 if index == unreadable else size
        header = HEADER.pack(size, claimed, kind, index + 1, previous, here, following)
        content += struct.pack("<I", crc32c(header)) + header + (item or b"")
        previous = here
    tape.write_bytes(content)


def main() -> None:
    folder, protected, damaged = map(Path, sys.argv[1:])
    plain = records(80, 80, 0, 2048, 8191, 18, 0, 0)
    images = {
        "plain": simh(plain),
        "mixed": simh(records(4, 81, 0, 0, 0, 65536, 700001, 1 << 20, 0, 513)),
        "short": simh(records(80, 3, 0)),
        "long": simh(records(80, (1 << 20) + 1, 0)),
        "flagged": simh(plain, bad=3),
        "salvaged": simh([*plain[:3], b"", *plain[4:]], bad=3),
        "many": simh(records(*[20] * 20000)),
        "big": simh(records(*[65536] * 40)),
    }
    for name, image in images.items():
        (folder / f"{name}.tap").write_bytes(image)
    record_on(protected, plain)
    record_on(damaged, plain, unreadable=3)


main()
