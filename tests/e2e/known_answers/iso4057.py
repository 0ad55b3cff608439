"""The stages of ISO 4057."""

from stage import Case, Stage, bits_of, remainder


def as_recorded(data: bytes) -> str:
    return "".join(f"{byte:08b}"[::-1] for byte in data)


def crc_bits(data: bytes) -> str:
    return remainder(as_recorded(data), 0x18005)


def crc(case: Case) -> str:
    recorded = crc_bits(case.data)
    return bits_of(bytes(int(recorded[at : at + 8][::-1], 2) for at in (0, 8)))


def block(case: Case) -> str:
    body = as_recorded(case.data) + crc_bits(case.data) if case.data else "0" * 16
    return "0" * 15 + "1" + body + "1" + "0" * 15


def phase_encoding(case: Case) -> str:
    # The polarity in each half of a bit spacing, where 1 is that of the gap.
    levels = "1" + "".join("01" if bit == "1" else "10" for bit in case.bits)[1:] + "1"
    return "".join("1" if one != other else "0" for one, other in zip(levels, levels[1:]))


STAGES: dict[str, Stage] = {"crc": crc, "block": block, "phase-encoding": phase_encoding}
