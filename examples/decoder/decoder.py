#!/usr/bin/env python3
"""decoder.py IN.cells OUT.tap: a small ISO 4057 decoder that passes the required tier.

It shares no code with magcheck. It stops with exit status 1 at the first block that it cannot read.
"""

import struct
import sys
from collections.abc import Iterator
from pathlib import Path

BIT_NM = 15875
END_OF_DATA_NM = 1981e6  # 8.10.2
MAX_SPURIOUS = 7  # 8.10.1
PREAMBLE = "0" * 15 + "1"  # 8.11.1
POSTAMBLE = "1" + "0" * 15  # 8.11.2


def read_tracks(cells: bytes) -> dict[int, list[float]]:
    """The position of each transition on each track, in nm."""
    tracks: dict[int, list[float]] = {}
    at = 32
    while cells[at : at + 4] == b"RUN ":
        track, start, window_pm, count = struct.unpack_from("<IqII", cells, at + 4)
        lane = cells[at + 24 : at + 24 + (count + 7) // 8]
        at += 24 + len(lane)
        windows = "".join(f"{byte:08b}" for byte in lane)
        tracks.setdefault(track, []).extend(
            start + index * window_pm / 1000 for index, bit in enumerate(windows) if bit == "1"
        )
    return tracks


def blocks_of(track: list[float]) -> Iterator[list[float]]:
    """The transitions of each block."""
    starts = [i for i in range(len(track)) if i == 0 or track[i] - track[i - 1] > 16 * BIT_NM]
    last_end = None
    for start, end in zip(starts, starts[1:] + [len(track)]):
        if last_end is not None and track[start] - last_end > END_OF_DATA_NM:
            return
        if end - start > MAX_SPURIOUS:
            last_end = track[end - 1]
            yield track[start:end]


def bits_of(block: list[float]) -> str:
    """7.1: the first bit is a ZERO, and each transition turns the polarity."""
    spacing = (block[28] - block[0]) / 14 if len(block) > 28 else BIT_NM
    bits, last = "0", block[0]
    for index, position in enumerate(block[1:-1], 1):
        if position - last > 1.5 * spacing:
            sys.exit("a bit has no transition")
        if position - last > 0.75 * spacing:
            spacing += (position - last - spacing) / 16
            bits, last = bits + str(index % 2), position
    return bits


def crc_of(data: bytes) -> bytes:
    """8.12"""
    register = 0x0000
    for byte in data:
        register ^= byte
        for _ in range(8):
            register = register >> 1 ^ (0xA001 if register & 1 else 0)
    return register.to_bytes(2, "little")


def record_of(bits: str) -> bytes:
    """The block as a record or a mark of a SIMH image."""
    if not bits.startswith(PREAMBLE) or not bits.endswith(POSTAMBLE) or len(bits) % 8 != 0:
        sys.exit("a block has a wrong preamble, postamble or length")
    body = bytes(int(bits[at : at + 8][::-1], 2) for at in range(16, len(bits) - 16, 8))
    if body == bytes(2):  # 8.9
        return bytes(4)
    data = body[:-2]
    if len(data) < 6 or crc_of(data) != body[-2:]:
        sys.exit("a block has a wrong CRC")
    length = struct.pack("<I", len(data))
    return length + data + bytes(len(data) % 2) + length


def main() -> None:
    tracks = read_tracks(Path(sys.argv[1]).read_bytes())
    records = [record_of(bits_of(block)) for n in sorted(tracks) for block in blocks_of(tracks[n])]
    Path(sys.argv[2]).write_bytes(b"".join(records))


if __name__ == "__main__":
    main()
