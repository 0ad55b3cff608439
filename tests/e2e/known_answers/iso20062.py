"""The stages of ISO/IEC 20062."""

from functools import cache

from iso20062_channel import code_words, modulation, track
from stage import Case, Stage, bits_of, remainder


def polynomial(*exponents: int) -> int:
    return sum(1 << exponent for exponent in exponents)


def bytes_of(bits: str) -> bytes:
    return int(bits, 2).to_bytes(len(bits) // 8, "big")


def packets_of(data: bytes, size: int = 64) -> list[bytes]:
    return [data[at : at + size] for at in range(0, len(data), size)]


def fields(case: Case, layout: str) -> str:
    """The layout has fixed bits, and parameters as NAME:WIDTH."""
    words = (word.partition(":") for word in layout.split())
    return "".join(f"{case.parameters[name]:0{size}b}" if size else name for name, _, size in words)


def low_first(bits: str) -> bytes:
    return bytes_of(bits)[::-1]


def aldc(case: Case) -> str:
    data, at, stream = case.data, 0, ""
    while at < len(data):
        length, start = 1, 0
        while length < 271 and at + length < len(data):
            found = data.find(data[at : at + length + 1], max(at - 511, 0), at + length)
            if found < 0:
                break
            length, start = length + 1, found
        if length == 1:
            stream += f"0{data[at]:08b}"
        else:
            codes = ((32, "1111", 8), (16, "1110", 4), (8, "110", 3), (4, "10", 2), (2, "0", 1))
            least, code, width = next(row for row in codes if length >= row[0])
            stream += f"1{code}{length - least:0{width}b}{start % 512:09b}"
        at += length
    stream += "1" * 13
    return stream + "0" * (-len(stream) % 8)


# Annexes D to F.

ANNEX_E = polynomial(32, 26, 23, 22, 16, 12, 11, 10, 8, 7, 5, 4, 2, 1, 0)
ANNEX_F = polynomial(32, 22, 21, 20, 18, 17, 15, 13, 12, 10, 8, 6, 4, 1, 0)


def with_crc(field: bytes) -> bytes:
    bit_0_first = "".join(f"{byte:08b}"[::-1] for byte in field)
    return field + bytes_of(remainder(bit_0_first, polynomial(8, 7, 2, 0)))


def crc_32(data: bytes, generator: int) -> bytes:
    steps = [int(remainder(f"{byte:08b}", generator), 2) for byte in range(256)]
    register = 0
    for byte in data:
        register = (register << 8 & 0xFFFFFFFF) ^ steps[register >> 24 ^ byte]
    return register.to_bytes(4, "big")


# Annexes B and C. A code word has the roots 1 and alpha, which gives two equations for any two of
# its symbols. A symbol here is a packet, whose bytes are worked on side by side.

POWERS = [int(remainder("0" * exponent, 0x11D, 1), 2) for exponent in range(255)]


@cache
def products(exponent: int) -> bytes:
    return bytes([0] + [POWERS[(POWERS.index(byte) + exponent) % 255] for byte in range(1, 256)])


def add(*symbols: bytes) -> bytes:
    total = 0
    for symbol in symbols:
        total ^= int.from_bytes(symbol, "big")
    return total.to_bytes(len(symbols[0]), "big")


def solve(known: list[bytes], lowest: int, unknown: int) -> bytes:
    """The symbols of x^(unknown + 1) and x^unknown. The last known one is that of x^lowest."""
    at_one = add(*known)
    at_alpha = add(
        *(symbol.translate(products(lowest + i - unknown)) for i, symbol in enumerate(known[::-1]))
    )
    higher = add(at_one, at_alpha).translate(products(-POWERS.index(3)))
    return higher + add(higher, at_one)


def check_symbols(symbols: list[bytes]) -> bytes:
    return solve(symbols, 2, 0)


def segment_ecc(case: Case) -> str:
    given = packets_of(case.data)
    split = len(given) - case.parameters["overhead_packets"]
    packets = given[:split] + [bytes(64)] * (1024 - len(given)) + given[split:]
    rows = [packets[32 * n : 32 * n + 32] for n in range(32)]
    columns = [[row[n] for row in rows] for n in range(32)]
    diagonals = [[rows[(n + c) % 32][c] for c in range(32)] for n in range(32)]
    halves: list[list[bytes]] = []
    for lines in (rows, columns, diagonals):
        both = [check_symbols(line) for line in lines]
        halves += [[ecc[:64] for ecc in both], [ecc[64:] for ecc in both]]
    special = check_symbols(halves[2]) + check_symbols(halves[3])
    return bits_of(b"".join(b"".join(half) for half in halves) + special)


def track_packet(case: Case) -> str:
    packet = bytes_of(fields(case, "vpa:16 lpa:16")) + case.data
    packet += crc_32(packet, ANNEX_F)
    return bits_of(packet[2:] + check_symbols(packets_of(packet, 1)))


# 11.2.4.


def with_parameters(**parameters: int) -> Case:
    empty = {"input": "", "input_bits": 0, "output": "", "output_bits": 0}
    return Case({**empty, "parameters": parameters})


def boundary_field(case: Case) -> str:
    layout = "00000 skip:1 flush:1 valid_end:1 erow:5 ecol:5 ebyte:6 lbsc:1 nlb:13 lsz:18"
    return bits_of(with_crc(low_first(fields(case, layout))))


def key_fields(case: Case) -> str:
    flags = "skip:1 sys_data:1 lbs_end:1 lbs_start:1 first_valid:1 flush:1"
    attributes = with_crc(low_first(fields(case, "part:8 init:16 lba:32")))
    key = with_crc(bytes_of(fields(case, f"00000000 00 {flags} col:5 ipk:3")))
    return bits_of(attributes) + fields(case, "segment_crc:32") + bits_of(key)


class Segment:
    def __init__(self) -> None:
        self.data = b""
        self.boundaries: list[dict[str, int]] = []
        self.lba = 0
        self.flags = {"lbs_start": 0, "lbs_end": 0, "first_valid": 0}

    def free_packets(self, more_fields: int) -> int:
        further = max(len(self.boundaries) + more_fields - 6, 0)
        return 1023 - (further + 7) // 8 - len(self.data) // 64

    def overhead(self, flush: bool) -> str:
        closing = {"flush": int(flush), "skip": int(self.free_packets(0) == 1)}
        col, ipk = divmod(254 - len(self.boundaries), 8)
        crc = int.from_bytes(crc_32(self.data, ANNEX_E), "big")
        key = {"lba": self.lba, "init": 1, "part": 0, "sys_data": 0, "col": col, "ipk": ipk}
        bits = key_fields(with_parameters(segment_crc=crc, **key, **self.flags, **closing))
        for field in self.boundaries:
            last = closing if field is self.boundaries[-1] else {"flush": 0, "skip": 0}
            bits = boundary_field(with_parameters(lbsc=0, **field, **last)) + bits
        return "0" * (-len(bits) % 512) + bits


def overhead(case: Case) -> str:
    given = case.parameters
    sets = [(1, given["first_bytes"])] * (given["first_bytes"] > 0)
    sets += [(given["blocks"], given["block_bytes"])] * given["sets"]
    bits, segment, lba = "", Segment(), 1
    for blocks, size in sets:
        if len(segment.boundaries) == 247 or segment.free_packets(1) < 1:
            flush = len(segment.boundaries) == 247 and segment.free_packets(0) > 0
            bits, segment = bits + segment.overhead(flush), Segment()
        rest, starts = (case.data * blocks * size)[: blocks * size], True
        while rest:
            room = 64 * segment.free_packets(1)
            segment.data, rest = segment.data + rest[:room], rest[room:]
            end = 0 if rest else len(segment.data) - 1
            segment.data += bytes(-len(segment.data) % 64)
            if starts or not rest:
                place = {"erow": end // 2048, "ecol": end // 64 % 32, "ebyte": end % 64}
                field = {"lsz": size % 2**18, "nlb": blocks, "valid_end": int(not rest), **place}
                segment.boundaries.append(field)
            if not segment.flags["lbs_start"]:
                segment.lba = lba if starts else lba + blocks
            segment.flags["lbs_start"] |= starts
            segment.flags["lbs_end"] |= not rest
            segment.flags["first_valid"] |= not rest and not starts
            if rest:
                bits, segment, starts = bits + segment.overhead(False), Segment(), False
        lba += blocks
    return bits + segment.overhead(True)


# 11.3.2, 11.4 and 12.2.1.

LPAS = (
    "buffer:2 segment:3 row:5 column:5 r:1",
    "buffer:2 11 segment:3 00 q:1 row:5 r:1",
    "buffer:2 11 segment:3 01 q:1 column:5 r:1",
    "buffer:2 11 segment:3 10 q:1 diagonal:5 r:1",
    "buffer:2 11 segment:3 111111 s:1 q:1 r:1",
    "buffer:2 11111 000 type:5 0",
)


def packet_order(case: Case) -> str:
    given = case.parameters
    unused = range(given["data_packets"], 1024 - given["overhead_packets"])

    def lpa(kind: int, **place: int) -> str:
        buffer, segment = divmod(given["gsa"] % 24, 6)
        return fields(with_parameters(buffer=buffer, segment=segment, r=0, **place), LPAS[kind])

    order: list[str] = []
    for row in range(32):
        order += [lpa(0, row=row, column=n) for n in range(32) if 32 * row + n not in unused]
        order += [lpa(1, row=row, q=q) for q in (0, 1)]
    order += [lpa(2, column=n, q=q) for q in (0, 1) for n in range(32)]
    order += [lpa(3, diagonal=n, q=q) for q in (0, 1) for n in range(32)]
    return "".join(order + [lpa(4, s=s, q=q) for s in (0, 1) for q in (0, 1)])


def control_packet(case: Case) -> str:
    def numbers(layout: str) -> bytes:
        return b"".join(low_first(fields(case, word)) for word in layout.split())

    flush_point = "0 flush_row:5 flush_column:5 overhead_column:5 00000 flush_segment:3"
    return bits_of(
        numbers("gsa:24 partition:8 lba:32 track:16")
        + low_first(fields(case, "00 ipg:1 speed:3 packet_number:10"))
        + bytes_of(fields(case, flush_point + " flush:1 spm:1 system:1 type:5"))
        + numbers("vpa:16 tape_count:16 init_count:16")
        + b"\x22" * 2
        + numbers("file_marks:16 set_marks:16")
        + b"\x22" * 4
    )


# 15.3 and 15.5.


def system_record(case: Case, size: int, single_bytes: set[int]) -> str:
    record = bytearray(size)
    for name, value in case.parameters.items():
        position = int(name.removeprefix("position_"))
        width = 1 if position in single_bytes else 4 if position in (109, 131) else 2
        record[position - 1 : position - 1 + width] = value.to_bytes(width, "big")
    return bits_of(bytes(record))


STAGES: dict[str, Stage] = {
    "aldc": aldc,
    "overhead-crc": lambda case: bits_of(with_crc(case.data)[-1:]),
    "segment-crc": lambda case: bits_of(crc_32(case.data, ANNEX_E)),
    "boundary-field": boundary_field,
    "key-fields": key_fields,
    "overhead": overhead,
    "line-ecc": lambda case: bits_of(check_symbols(packets_of(case.data))),
    "segment-ecc": segment_ecc,
    "lpa": lambda case: fields(case, LPAS[case.parameters["kind"]]),
    "packet-order": packet_order,
    "control-packet": control_packet,
    "packet-crc": lambda case: remainder(case.bits, ANNEX_F),
    "packet-ecc": lambda case: bits_of(check_symbols(packets_of(case.data, 1))),
    "track-packet": track_packet,
    "vpa": lambda case: bits_of(solve(packets_of(case.data, 1), 0, 72)),
    "code-words": code_words,
    "modulation": modulation,
    "track": track,
    "thr": lambda case: system_record(case, 90, {1, 2, 3, 4, 7, 8}),
    "tdr": lambda case: system_record(case, 1526, {1, 2, 3, 4, 5, 6, 9, 10}),
}
