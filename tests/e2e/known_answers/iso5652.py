"""The stages of ISO 5652. A character is the set of the tracks in which it has a ONE."""

from stage import Case, Stage, bits_of

Character = set[int]

TRACK_OF_BIT = (2, 8, 1, 9, 3, 5, 6, 7)
PARITY_TRACK = 4
CODES = (
    "11001 11011 10010 10011 11101 10101 10110 10111 "
    "11010 01001 01010 01011 11110 01101 01110 01111"
).split()


def character(byte: int) -> Character:
    ones = {track for bit, track in enumerate(TRACK_OF_BIT) if byte >> bit & 1}
    return ones if len(ones) % 2 else ones | {PARITY_TRACK}


def terms(*powers: int) -> int:
    return sum(1 << power for power in powers)


def check_byte(data: bytes, track_of_power: tuple[int, ...], generator: int, mask: int = 0) -> int:
    """Forms the whole sum of 8.4, and then divides it."""
    total = 0
    for shift, byte in enumerate(reversed(data), 1):
        ones = character(byte)
        total ^= terms(*(n for n, track in enumerate(track_of_power) if track in ones)) << shift
    while total.bit_length() >= generator.bit_length():
        total ^= generator << total.bit_length() - generator.bit_length()
    result = {track for n, track in enumerate(track_of_power) if (total ^ mask) >> n & 1}
    return terms(*(bit for bit, track in enumerate(TRACK_OF_BIT) if track in result))


def ecc(group: bytes) -> int:
    return check_byte(group, (7, 1, 8, 5, 2, 9, 6, 3), terms(0, 3, 4, 5, 8))


def auxiliary_crc(data: bytes) -> int:
    return check_byte(data, (1, 5, 8, 4, 2, 6, 3, 7, 9), terms(0, 2, 6, 9), terms(0, 1, 6, 7, 8))


def covered(data: bytes) -> bytes:
    """All that comes before the first CRC character."""
    count, rest = divmod(len(data), 7)
    return data + bytes(6 - rest) + bytes([auxiliary_crc(data)]) + bytes(1 - count % 2)


def crc(data: bytes) -> int:
    generator, mask = terms(0, 3, 4, 5, 6, 9), terms(0, 1, 2, 4, 6, 7, 8)
    return check_byte(covered(data), (4, 7, 6, 5, 3, 9, 1, 8, 2), generator, mask)


def residual_character(size: int) -> int:
    return 32 * (size % 7) + (size - 1) % 32


def groups(data: bytes) -> list[bytes]:
    line = covered(data)
    line += bytes([crc(data)]) * (6 - len(line) % 7) + bytes([residual_character(len(data))])
    return [line[at : at + 7] + bytes([ecc(line[at : at + 7])]) for at in range(0, len(line), 7)]


def in_track(track: int, data: bytes) -> str:
    return "".join("1" if track in character(byte) else "0" for byte in data)


def code(bits: str) -> str:
    return CODES[int(bits, 2)]


def block_track(track: int, all_groups: list[bytes]) -> str:
    sync, mark_1, mark_2 = "11111", "00111", "11100"
    cells = [code(in_track(track, g[:4])) + code(in_track(track, g[4:])) for g in all_groups]
    data, last = cells[:-2], cells[-2:]
    intervals = ["".join(data[at : at + 158]) for at in range(0, len(data), 158)]
    line = "10101" + "01111" + 14 * sync + mark_1 + (mark_2 + 2 * sync + mark_1).join(intervals)
    line += "11111" + "".join(last) + mark_2 + 14 * sync + "11110" + "1010"
    return line + str(line.count("1") % 2)


def block(case: Case) -> str:
    all_groups = groups(case.data)
    return "".join(block_track(track, all_groups) for track in range(1, 10))


STAGES: dict[str, Stage] = {
    "tracks": lambda case: "".join(in_track(track, case.data) for track in range(1, 10)),
    "ecc": lambda case: f"{ecc(case.data):08b}",
    "auxiliary-crc": lambda case: f"{auxiliary_crc(case.data):08b}",
    "crc": lambda case: f"{crc(case.data):08b}",
    "residual-character": lambda case: f"{residual_character(case.parameters['bytes']):08b}",
    "groups": lambda case: bits_of(b"".join(groups(case.data))),
    "group-code": lambda case: code(case.bits),
    "block": block,
}
