"""The stages of ISO/IEC 14251."""

from stage import Case, Stage, bits_of, remainder

ONES, SYNC = "111111111", "100010001"


def pieces(data: bytes, size: int) -> list[bytes]:
    return [data[at : at + size] for at in range(0, len(data), size)]


def crc(data: bytes) -> bytes:
    return int(remainder(bits_of(data), 0x18103), 2).to_bytes(2, "big")


def inverted_crc(data: bytes) -> bytes:
    return bytes(255 - byte for byte in crc(bytes(255 - byte for byte in data)))


def position(case: Case) -> bytes:
    return bytes([128 * (case.parameters["half_wrap"] - 1) + case.parameters["position"]])


def packet(case: Case) -> str:
    given = case.parameters
    rest = case.data
    if given["processed"]:
        rest += given["ldr_size"].to_bytes(4, "big") + given["ldr_crc"].to_bytes(2, "big")
        rest += crc(rest)
    rest += bytes(-(len(rest) + 2) % 32)
    rest += inverted_crc(rest)
    trailer = len(rest) - len(case.data)
    head = bytes([0b01000000 + given["half_wrap"] - 1]) + position(case)
    head += given["count"].to_bytes(4, "big") + (32 + len(rest) - 1 - trailer).to_bytes(4, "big")
    head += bytes([trailer, 128 * given["last"] + 64 * given["processed"]])
    head += bytes([given.get("algorithm", 0)]) + bytes(17)
    return bits_of(head + inverted_crc(head) + rest)


def data_part(case: Case) -> str:
    rest, sizes = case.data, []
    while rest:
        trailer = int.from_bytes(rest[6:10], "big") + 1
        processed = rest[11] & 64
        sizes.append(int.from_bytes(rest[trailer:][:4], "big") if processed else trailer - 32)
        rest = rest[trailer + rest[10] :]
    subtotals = sum(size // 32 + (size % 32 > 0) for size in sizes)
    block_id = f"{bits_of(position(case))}01{case.parameters['count']:022b}"
    return f"{case.bits}{len(sizes):016b}{subtotals:032b}{block_id}"


def end_of_data(case: Case) -> str:
    eod = b"\xc0" + position(case) + case.parameters["count"].to_bytes(4, "big") + b"\xf0"
    eod += bytes(7) + position(case) + b"\xff\xff\xf0" + bytes(7) + bytes([0b00110111])
    return bits_of(eod + crc(eod))


def residual(case: Case) -> str:
    remaining = len(case.data) % 14
    pads = 11 - remaining if remaining < 12 else 14 - remaining + 11
    covered = case.data + bytes(pads) + bytes([0b00110000 + pads])
    return bits_of(covered + crc(covered))


def times_alpha(value: int, exponent: int) -> int:
    for _ in range(exponent):
        value = value << 1 ^ (0b100011101 if value & 128 else 0)
    return value


def ecc(data: bytes) -> bytes:
    """Long division by G(x), whose lower coefficients are these powers of alpha."""
    terms = list(data) + [0] * 4
    for at in range(14):
        for step, exponent in enumerate((75, 249, 78, 6), 1):
            terms[at + step] ^= times_alpha(terms[at], exponent)
    return bytes(terms[14:])


def frames(case: Case) -> str:
    tracks = [*range(1, 14, 2), *range(2, 15, 2), 17, 15, 16, 18]
    words = [data + ecc(data) for data in pieces(bytes(28) + case.data + bytes(28), 14)]
    return bits_of(bytes(byte for word in words for _, byte in sorted(zip(tracks, word))))


def pattern(byte: int) -> str:
    """Annex C by its structure. A half of 0, 1, 4, 8 or C has too many ZEROs to stand as it is."""
    high, low = divmod(byte, 16)
    by_low = {0: "0111", 1: "0011", 4: "0101", 8: "1111", 12: "1101"}
    by_high = {0: "0110", 1: "0010", 2: "1010", 4: "0100", 8: "1110", 12: "1100"}
    if low not in by_low and high >= 2:
        return f"{high:04b}1{low:04b}"
    if low == 2:
        return by_high[1 - high] + "01101"
    if low not in by_low:
        return f"{('1011', '1001')[high]}0{low:04b}"
    if high not in by_high:
        return f"{by_low[low]}0{high:04b}"
    suffix = {0: 0b01011, 1: 0b01001, 4: 0b01010, 8: 0b01111, 12: 0b01110}[low]
    return f"{by_high[high]}{suffix ^ (0b00100 if high == 2 else 0):05b}"


def patterns(data: bytes) -> str:
    return "".join(map(pattern, data))


def recorded_block(case: Case) -> str:
    clusters = (SYNC * 18).join(map(patterns, pieces(case.data, 71 * 18)))
    preamble, postamble = (ONES * 18 * case.parameters[key] for key in ("preamble", "postamble"))
    return preamble + SYNC * 36 + clusters + SYNC * 36 + postamble


def merge(case: Case) -> str:
    given = case.parameters
    zone = "ABCDEF"[(given["track"] - 1) % 6]
    gap, mark = given["gap_bits"], given["mark_bits"]
    tone = [False] * (2 * gap + mark)
    spans = [(0, gap), (gap + mark, 2 * gap + mark)] if zone in "BCE" else []
    spans += [(gap, gap + mark)] if zone in ("ACF", "ADE", "BDF")[given["mark"] - 1] else []
    for start, end in spans:
        for at in range(max(start - 18, 0), min(end + 18, len(tone))):
            tone[at] = True
    assert gap % 6 == mark % 6 == 0, "all tone is then in one phase"
    return "".join("100000"[at % 6] if is_tone else "1" for at, is_tone in enumerate(tone))


STAGES: dict[str, Stage] = {
    "crc": lambda case: bits_of(crc(case.data)),
    "inverted-crc": lambda case: bits_of(inverted_crc(case.data)),
    "packet": packet,
    "data-part": data_part,
    "end-of-data": end_of_data,
    "residual": residual,
    "ecc": lambda case: bits_of(ecc(case.data)),
    "frames": frames,
    "patterns": lambda case: patterns(case.data),
    "recorded-block": recorded_block,
    "merge": merge,
    "bit-cells": lambda case: "".join("10" if bit == "1" else "11" for bit in case.bits),
}
