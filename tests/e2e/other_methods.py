"""Writes captures of nine-track tapes in NRZI and phase encoding, as VCD and TBIN."""

import math
import random
import struct

CELL = 40  # ticks


def characters(count: int) -> list[int]:
    codes = [random.randrange(256) for _ in range(count)]
    return [code | (code.bit_count() + 1) % 2 << 8 for code in codes]


def nrzi() -> list[list[float]]:
    rows = characters(80)
    return [[n for n, row in enumerate(rows) if row >> track & 1] for track in range(9)]


def phase_encoded() -> list[list[float]]:
    rows = [0] * 40 + [511] + characters(80) + [511] + [0] * 40
    tracks: list[list[float]] = [[] for _ in range(9)]
    for track, times in enumerate(tracks):
        for n, row in enumerate(rows):
            if n > 0 and not (row ^ rows[n - 1]) >> track & 1:
                times.append(n - 0.5)
            times.append(n)
    return tracks


def ticks(tracks: list[list[float]]) -> list[list[int]]:
    """With a gap before, skew and jitter."""
    return [
        [round((50 + time) * CELL + track / 2 + random.uniform(-1, 1)) for time in times]
        for track, times in enumerate(tracks)
    ]


def write_vcd(name: str, tracks: list[list[int]], pulses: bool) -> None:
    edges = [(0, track, 0) for track in range(9)]
    for track, times in enumerate(tracks):
        for n, time in enumerate(times):
            if pulses:
                edges += [(time, track, 1), (time + random.randrange(3, 17), track, 0)]
            else:
                edges.append((time, track, 1 - n % 2))
    with open(name, "w", encoding="ascii") as out:
        out.write("$timescale 100ns $end\n")
        out.writelines(f"$var wire 1 {chr(65 + n)} ch{n} $end\n" for n in range(9))
        out.write("$enddefinitions $end\n")
        out.writelines(f"#{time}\n{level}{chr(65 + n)}\n" for time, n, level in sorted(edges))
        out.write(f"#{max(edges)[0] + 50 * CELL}\n")


def write_tbin(name: str, tracks: list[list[int]], mode: int) -> None:
    frames = [[random.gauss(0, 150) for _ in range(9)] for _ in range(270 * CELL)]
    for track, times in enumerate(tracks):
        for n, time in enumerate(times):
            for step in range(-CELL, CELL):
                frames[time + step][track] += (-1) ** n * 12000 * math.exp(-((step / 8) ** 2))
    header = bytearray(240)
    header[:7] = b"TBINHDR"
    struct.pack_into("<II", header, 88, 240, 1)
    struct.pack_into("<IIf", header, 208, 9, 100, 1.0)
    struct.pack_into("<I", header, 228, mode)
    with open(name, "wb") as out:
        out.write(header + struct.pack("<4sBBHQ", b"DAT", 0, 16, 0, 0))
        out.writelines(struct.pack("<9h", *(round(v) for v in frame)) for frame in frames)
        out.write(b"\x00\x80")


def main() -> None:
    random.seed(1)
    for name, tracks, mode in (("nrzi", ticks(nrzi()), 2), ("pe", ticks(phase_encoded()), 1)):
        write_vcd(f"{name}-levels.vcd", tracks, False)
        write_vcd(f"{name}-pulses.vcd", tracks, True)
        write_tbin(f"{name}-heads.tbin", tracks, 0)
        write_tbin(f"stated-{name}.tbin", [], mode)
    write_tbin("noise.tbin", [], 0)
    scattered = [sorted(random.sample(range(100, 200 * CELL, 3), 150)) for _ in range(9)]
    write_vcd("noise.vcd", scattered, False)


main()
