"""The stages of ISO 7065/2."""

from stage import Case, Stage, bits_of, remainder

# By sector length: the fourth byte, the number of sectors, and the data block gap.
LAYOUTS = {128: (0, 26, 27), 256: (1, 26, 54), 512: (2, 15, 84), 1024: (3, 8, 116)}


def edc(case: Case) -> str:
    return remainder(case.bits, 0x11021, 0xFFFF)


def windows(case: Case, every_clock: bool) -> str:
    before = str(case.parameters.get("previous_bit", 0)) + case.bits
    result = ""
    for at, bit in enumerate(case.bits):
        missing = case.parameters["missing_clocks"] >> (7 - at % 8) & 1
        clock = (every_clock or before[at] + bit == "00") and not missing
        result += str(int(clock)) + bit
    return result


def with_edc(field: bytes) -> bytes:
    return field + int(remainder(bits_of(field), 0x11021, 0xFFFF), 2).to_bytes(2, "big")


def track(case: Case) -> str:
    given = case.parameters
    code, sectors, data_gap = LAYOUTS[len(case.data)]
    scale = 1 if code == 0 else 2
    fill, zeros = b"\xff" if code == 0 else b"\x4e", bytes(6 * scale)
    sync, index_sync = (b"", b"") if code == 0 else (b"\xa1" * 3, b"\xc2" * 3)
    bad = given["bad_cylinder"] == 1
    index_mark = zeros + index_sync + b"\xfc"
    result = fill * 40 * scale + (fill * len(index_mark) if bad else index_mark)
    result += fill * (26 if code == 0 else 50)
    for number in range(1, sectors + 1):
        address = bytes([given["cylinder_address"], given["side"], number, code])
        result += zeros + with_edc(sync + b"\xfe" + (b"\xff" * 4 if bad else address))
        mark = b"\xf8" if number == given["deleted_sector"] else b"\xfb"
        block = zeros + with_edc(sync + mark + case.data)
        result += fill * 11 * scale + (fill * len(block) if bad else block) + fill * data_gap
    return bits_of(result.ljust(5208 * scale, fill))


STAGES: dict[str, Stage] = {
    "edc": edc,
    "fm": lambda case: windows(case, True),
    "mfm": lambda case: windows(case, False),
    "fm-track": track,
    "mfm-track": track,
}
