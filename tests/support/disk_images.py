"""Writes the disk formats that magcheck only reads: disk_images.py IMAGE.mfm DATA.bin FOLDER.

The two inputs are one excerpt that starts at cylinder 00, with 256-byte sectors.
"""

import sqlite3
import struct
import sys
import zlib
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

TURN = 166_656  # microseconds, and bits of a stored track
TO_FLUXENGINE = 12  # ticks of a microsecond

# For twice the cylinder plus the side: the transitions' times in microseconds.
Tracks = dict[int, list[int]]


def tracks_of(image: bytes) -> Tracks:
    tracks = {}
    for number in range(2 * image[7]):
        size, offset = struct.unpack_from("<II", image, 22 + 11 * number)
        bits = f"{int.from_bytes(image[offset : offset + size], 'big'):0{8 * size}b}"
        tracks[number] = [at + 1 for at, bit in enumerate(bits) if bit == "1"]
    return tracks


def intervals(times: list[int]) -> list[int]:
    return [b - a for a, b in pairwise([0, *times])]


def turns(times: list[int], start: float, end: float) -> list[int]:
    """The times of an endless rotation between two angles, from the first."""
    first, last = int(start * TURN), int(end * TURN)
    endless = (time + turn * TURN for turn in range(3) for time in times)
    return [time - first for time in endless if first < time <= last]


def dropout(times: list[int], angle: float) -> list[int]:
    return [time for time in times if not 0 < time - angle * TURN < 100]


def old_mfi(tracks: Tracks) -> bytes:
    table, body = b"", b""
    for times in tracks.values():
        lengths = intervals([time * 1200 for time in times] + [200_000_000])
        plain = struct.pack(f"<{len(lengths)}I", *(i % 2 << 28 | n for i, n in enumerate(lengths)))
        packed = zlib.compress(plain, 1)
        table += struct.pack("<4I", 32 + 16 * len(tracks) + len(body), len(packed), len(plain), 0)
        body += packed
    return b"MESSFLOPPYIMAGE\0" + struct.pack("<II", len(tracks) // 2, 2) + bytes(8) + table + body


def long_mfm(image: bytes) -> bytes:
    count = 2 * image[7]
    table = b""
    for number in range(count):
        cylinder, side, size, offset = struct.unpack_from("<HBII", image, 19 + 11 * number)
        table += struct.pack("<HBHHII", cylinder, side, 360, 500, 8 * size, offset + 4 * count)
    return image[:10] + bytes(4) + b"\x87" + image[15:19] + table + image[19 + 11 * count :]


def chunk(name: bytes, body: bytes) -> bytes:
    return name + struct.pack("<I", len(body)) + body


def a2r_ticks(times: list[int], scale: int) -> bytes:
    values = (divmod(interval * scale, 255) for interval in intervals(times))
    return b"".join(b"\xff" * carries + bytes([rest]) for carries, rest in values)


def a2r(version: int, body: bytes) -> bytes:
    info = b"\1" + b"test".ljust(32) + (b"\2\0\1" if version == 2 else b"\6\0\1\0")
    meta = chunk(b"META", b"title\tTest\nnotes\t\nimage_date\t2018-01-07T05:00:02.511Z\n")
    return b"A2R%d\xff\n\r\n" % version + chunk(b"INFO", info) + body + meta


def a2r_2(tracks: Tracks) -> bytes:
    body = b""
    for number, times in tracks.items():
        data = a2r_ticks(turns(times, 0, 1.25), 8)
        body += struct.pack("<BBII", number, 1, len(data), 8 * TURN) + data
    return a2r(2, chunk(b"STRM", body + b"\xff"))


def a2r_3(tracks: Tracks) -> bytes:
    """Each of two captures has a dropout, so the data needs both."""
    chunks = b""
    for angle in (0.4, 0.7):
        body = struct.pack("<BI11x", 1, 62500)
        for number, times in tracks.items():
            data = a2r_ticks(turns(dropout(times, angle), 0, 1.25), 16)
            body += struct.pack("<cBHBII", b"C", 1, number, 1, 16 * TURN, len(data)) + data
        chunks += chunk(b"RWCP", body + b"X")
    return a2r(3, chunks)


def a2r_solved(tracks: Tracks) -> bytes:
    body = struct.pack("<BI11x", 2, 62500)
    for number, times in tracks.items():
        start = times[1000]
        loop = times[1001:] + [time + TURN for time in times[:1001]]
        data = a2r_ticks([time - start for time in loop], 16)
        body += struct.pack("<cH8xBII", b"T", number, 1, 16 * (TURN - start), len(data)) + data
    return a2r(3, chunk(b"SLVD", body + b"X"))


def fluxengine_code(times: list[int], events: bool = False) -> bytes:
    """A reading that starts 0.2 turns before the index, and has one whole turn."""
    index = [TURN - int(0.8 * TURN), 2 * TURN - int(0.8 * TURN)]
    marks = sorted([(time, 0x80) for time in turns(times, 0.8, 2.1)] + [(t, 0x40) for t in index])
    code = bytearray()
    for interval, (_, flag) in zip(intervals([time for time, _ in marks]), marks):
        whole, rest = divmod(interval * TO_FLUXENGINE, 63)
        code += b"\x3f" * whole
        code += bytes([rest, 0x80 if flag == 0x80 else 0x81] if events else [flag | rest])
    return bytes(code)


def varint(number: int) -> bytes:
    return bytes([number]) if number < 128 else bytes([number % 128 | 128]) + varint(number >> 7)


def protobuf(tracks: Tracks, version: int) -> bytes:
    def field(body: bytes) -> bytes:
        return b"\x1a" + varint(len(body)) + body

    file = b"\x08" + varint(0x466C7578) + bytes([0x10, version])
    for number, times in tracks.items():
        readings = [fluxengine_code(dropout(times, angle)) for angle in (0.4, 0.7)]
        flux = field(b"\0".join(readings)) if version == 1 else b"".join(map(field, readings))
        file += field(bytes([0x08, number // 2, 0x10, number % 2]) + flux)
    return file + b"\x21" + struct.pack("<d", TURN / 1000)


def database(tracks: Tracks, version: int) -> bytes:
    base = sqlite3.connect(":memory:")
    base.execute("CREATE TABLE properties (key TEXT UNIQUE NOT NULL PRIMARY KEY, value TEXT)")
    base.execute("CREATE TABLE zdata (track INTEGER, side INTEGER, data BLOB, compression INTEGER)")
    base.execute("INSERT INTO properties VALUES ('version', ?)", (version,))
    for number, times in reversed(tracks.items()):
        code = fluxengine_code(times, version == 2)
        row = (number // 2, number % 2, zlib.compress(code, 1) if number else code, number > 0)
        base.execute("INSERT INTO zdata VALUES (?, ?, ?, ?)", row)
    base.commit()
    return base.serialize()


def dsk(data: bytes, count: int, extended: bool) -> bytes:
    """The plain kind does not give the modulation or the rate."""
    body, sizes = b"", b""
    for number in range(count):
        code = min(number, 1)
        size = 128 << code
        head = b"Track-Info\r\n\0\0\0\0" + bytes([number // 2, number % 2])
        head += bytes([2, code + 1] if extended else [0, 0]) + bytes([code, 26, 27, 0xE5])
        for sector in range(1, 27):
            head += struct.pack("<4B2xH", *divmod(number, 2), sector, code, size * extended)
        track = head.ljust(256, b"\0") + data[: 26 * size]
        body += track if extended else track.ljust(27 * 256, b"\xe5")
        sizes += bytes([len(track) // 256 * extended])
        data = data[26 * size :]
    name = b"EXTENDED CPC DSK File" if extended else b"MV - CPCEMU Disk-File"
    head = (name + b"\r\nDisk-Info\r\n").ljust(48, b"\0")
    head += struct.pack("<BBH", count // 2, 2, 27 * 256)
    return (head + sizes).ljust(256, b"\0") + body


def images(image: bytes, data: bytes) -> Iterator[tuple[str, bytes]]:
    """Each name ends with the id of its container."""
    tracks = tracks_of(image)
    yield "old.mfi", old_mfi(tracks)
    yield "long.mfm", long_mfm(image)
    yield "2.a2r", a2r_2(tracks)
    yield "3.a2r", a2r_3(tracks)
    yield "solved.a2r", a2r_solved(tracks)
    for version in (1, 2):
        yield f"{version}.fluxengine", protobuf(tracks, version)
        yield f"{version + 1}.fluxengine-db", database(tracks, version + 1)
    yield "plain.edsk", dsk(data, len(tracks), False)
    yield "extended.edsk", dsk(data, len(tracks), True)


if __name__ == "__main__":
    for name, content in images(Path(sys.argv[1]).read_bytes(), Path(sys.argv[2]).read_bytes()):
        (Path(sys.argv[3]) / name).write_bytes(content)
