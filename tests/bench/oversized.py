"""Files that go past each stated limit, or that ask for much work with few bytes."""

import bz2
import gzip
import io
import lzma
import random
import struct
import tarfile
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass

MIB = 1 << 20
RECORD = struct.pack("<I80sI", 80, bytes(range(80)), 80)
TAPE = RECORD * 4
VCD = b"$timescale 1ns $end $var wire 1 ! d $end $enddefinitions $end\n"
SHEET = b"rule,value,note\n"


@dataclass(frozen=True)
class Case:
    name: str
    message: str
    make: Callable[[], bytes]
    words: str = "validate {}"  # for magcheck, where {} is the file
    status: int = 3


def endless(pack: Callable[[bytes], bytes], head: bytes, unit: bytes = b"\0") -> bytes:
    """The head, and then 16 GiB of the unit, as streams one after another."""
    return (pack(head) if head else b"") + pack(unit * (16 * MIB // len(unit))) * 1024


def zstd(data: bytes) -> bytes:
    """Each block is stored, or is a run of one byte."""
    frame = b"\x28\xb5\x2f\xfd\x00\x58"
    for at in range(0, len(data), 1 << 17):
        block = data[at : at + (1 << 17)]
        run = block == block[:1] * len(block)
        head = len(block) << 3 | run << 1 | (at + len(block) == len(data))
        frame += head.to_bytes(3, "little") + (block[:1] if run else block)
    return frame


def zipped(members: dict[str, bytes]) -> bytes:
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return file.getvalue()


def nested(wrap: Callable[[bytes], bytes], depth: int) -> bytes:
    return wrap(nested(wrap, depth - 1)) if depth else TAPE


def tar_head(size: int) -> bytes:
    member = tarfile.TarInfo("a.tap")
    member.size = size
    return member.tobuf(tarfile.GNU_FORMAT)


def aws(chunks: list[tuple[int, bytes]]) -> bytes:
    sizes = [0] + [len(data) for _, data in chunks]
    return b"".join(
        struct.pack("<HHH", len(data), before, flags) + data
        for (flags, data), before in zip(chunks, sizes)
    )


def het(method: int, block: bytes, count: int) -> bytes:
    return aws([(0xA0 | method, block)] * count)


def cells(position: int, windows: int) -> bytes:
    head = struct.pack("<8sHHI16s", b"MAGCELLS", 1, 9, 3, b"iso5652")
    return head + struct.pack("<4sIqII", b"RUN ", 1, position, 2809113, windows)


def xz(data: bytes) -> bytes:
    return lzma.compress(data, preset=1)


def repeated(head: bytes, unit: bytes, mib: int, tail: bytes = b"") -> bytes:
    """The head, at least so many MiB of the unit, and the tail, as xz streams."""
    return xz(head) + xz(unit * (4 * MIB // len(unit) + 1)) * (mib // 4) + xz(tail)


def cartridge(windows: str) -> bytes:
    """One ISO 4057 run of 240 MiB, in which these windows repeat."""
    unit = int(windows * 8, 2).to_bytes(len(windows), "big")
    head = struct.pack("<8sHHI16s", b"MAGCELLS", 1, 1, 3, b"iso4057")
    count = 8 * len(unit) * (4 * MIB // len(unit) + 1) * 60
    head += struct.pack("<4sIqII", b"RUN ", 1, 0, 7937500, count)
    return repeated(head, unit, 240, b"END " + bytes(20))


def tape(standard: bytes, window_pm: int, lanes: list[str], run_bytes: int, runs: int) -> bytes:
    """Runs in whose lanes these windows repeat. Each run of VXA-1 is a track of its own."""
    units = [int(windows * 8, 2).to_bytes(len(windows), "big") for windows in lanes]
    body = b"".join((unit * (run_bytes // len(unit) + 1))[:run_bytes] for unit in units)
    parts = [struct.pack("<8sHHI16s", b"MAGCELLS", 1, len(lanes), 0, standard)]
    for i in range(runs):
        place = (i, 0) if len(lanes) == 1 else (1, i * (8 * run_bytes + 3000) * window_pm // 1000)
        parts += [struct.pack("<4sIqII", b"RUN ", *place, window_pm, 8 * run_bytes), body]
    packed = {part: xz(part) for part in set(parts)}
    return b"".join(packed[part] for part in parts) + xz(b"END " + bytes(20))


def reel(lanes: list[str], run_bytes: int, runs: int) -> bytes:
    return tape(b"iso5652", 2809113, lanes, run_bytes, runs)


def wrong_codes() -> bytes:
    """Blocks of 140 000 groups. Each has valid codes and good parity, and a wrong ECC."""
    preamble, resync = "1010101111" + "11111" * 14 + "00111", "11100111111111100111"
    postamble = "11111" + "11001" * 4 + "11100" + "11111" * 14 + "1111010100"
    lines = ["0111101111" if track == 4 else "1100111001" for track in range(1, 10)]
    lines[0] = lines[1] = "0101101001"
    lanes = [preamble + resync.join([line * 158] * 886) + postamble + "0" * 3000 for line in lines]
    return reel(lanes, len(lanes[0]) // 8, 60)


def noise(least: int, most: int) -> list[int]:
    return random.Random(1).choices(range(least, most + 1), k=251)


def ticks_of(windows: str) -> list[int]:
    """The intervals as SCP has them, with jitter."""
    return [40 * len(zeros) + 34 + i % 13 for i, zeros in enumerate(windows.split("1")[:-1])]


def mfm(data: bytes) -> str:
    bits = "".join(f"{byte:08b}" for byte in data)
    return "".join("01"[last + bit == "00"] + bit for last, bit in zip("0" + bits, bits))


def bad_sector(size_code: int, size: int) -> str:
    """The windows of an MFM sector whose identifier and block both have a wrong EDC."""
    mark = mfm(bytes(12)) + f"{0x4489:016b}" * 3
    identifier = mfm(bytes([0xFE, 1, 0, 1, size_code, 0, 1]))
    return mark + identifier + mark + mfm(b"\xfb" + b"\x4e" * size + b"\1")


def full_scp(ticks: list[int]) -> bytes:
    """Every track has as many transitions as it may."""
    values = struct.pack(f">{len(ticks)}H", *ticks) * (2 * MIB // len(ticks))
    return repeated(scp(168, 1, values), b"\0", 8)


def full_hfe(windows: str) -> bytes:
    """All 255 cylinders share one place in the file."""
    side = int((windows * (MIB // len(windows)))[262143::-1], 2).to_bytes(32768, "little")
    head = struct.pack("<8s4B2H2BH", b"HXCPICFE", 0, 255, 2, 0, 500, 360, 0, 0, 1)
    table = struct.pack("<HH", 3, 65534) * 256
    blocks = b"".join(side[at : at + 256] * 2 for at in range(0, len(side), 256))
    return head.ljust(512, b"\xff") + table + blocks


def full_mfi(angles: list[int]) -> bytes:
    """All tracks share one zlib stream."""
    values = struct.pack(f"<{len(angles)}I", *angles) * (200_000_000 // sum(angles))
    packed = zlib.compress(values)
    head = struct.pack("<16s4I", b"MAMEFLOPPYIMAGE", 256, 2, 0, 0)
    return head + struct.pack("<4I", 32 + 16 * 512, len(packed), len(values), 0) * 512 + packed


def full_kryoflux(ticks: list[int]) -> bytes:
    stream = xz(bytes(ticks) * (2 * MIB // len(ticks)) + b"\x0d" * 4)
    return zipped({f"track{i // 2:02}.{i % 2}.raw": stream for i in range(120)})


def voltages(steps: list[int]) -> bytes:
    return b"Time" + b",T" * 9 + b"\n" + b"".join(b"%de-7%s\n" % (i, b",0.5" * 9) for i in steps)


def sixteenfold(data: bytes) -> bytes:
    return zipped({f"{i}.zip": data for i in range(16)})


def scp(tracks: int, turns: int, values: bytes) -> bytes:
    """All turns of all tracks share one list of values."""
    size = 4 + 12 * turns
    table = b"".join(struct.pack("<I", (688 + i * size) * (i < tracks)) for i in range(168))
    heads = b"".join(
        b"TRK%c" % i + struct.pack("<III", 0, len(values) // 2, (tracks - i) * size) * turns
        for i in range(tracks)
    )
    return b"SCP\0\x80%c\0%c\x85" % (turns, tracks - 1) + bytes(7) + table + heads + values


def laughs() -> bytes:
    lines = [f"a{i}: &a{i} [{', '.join([f'*a{i - 1}'] * 9)}]\n" for i in range(1, 12)]
    return ("a0: &a0 [x]\n" + "".join(lines)).encode()


def workbook(sheet: bytes, strings: bytes = b"<sst/>") -> bytes:
    return zipped(
        {
            "xl/workbook.xml": b'<workbook xmlns:r="r"><sheets><sheet name="A" r:id="a"/>'
            b"</sheets></workbook>",
            "xl/_rels/workbook.xml.rels": b'<Relationships><Relationship Id="a" '
            b'Target="worksheets/sheet1.xml"/></Relationships>',
            "xl/sharedStrings.xml": strings,
            "xl/worksheets/sheet1.xml": sheet,
        }
    )


ENTITIES = b"".join(b'<!ENTITY a%d "%s">' % (i, b"&a%d;" % (i - 1) * 9) for i in range(1, 12))
LAUGHING_XML = b'<!DOCTYPE sst [<!ENTITY a0 "x">%s]><sst><si><t>&a11;</t></si></sst>' % ENTITIES
QIC, GCR, MERGE = "validate -s iso4057 {}", "validate -s iso5652 {}", "merge {}"
SPEC = "generate {} -o made"
LONG = b"1" * 17 * MIB
RATIO = "more than 2000 times its size"
STRING = b"<si><t>%s</t></si>" % LONG[:999]
REPORT = b'{"format": 1, "inputs": ['
VECTOR = b"{standard: iso5652, vectors: [{name: a, container: tap, payload: [%d]}]}"
DISK = "validate -j 1 -s iso7065 {}"
WORK = "more work than its size allows"
AMBLE = "11" * 15 + "0"  # fifteen ZEROs and the change to a ONE, in phase encoding
VXA, VXA_SYNC = "validate -s iso20062 {}", "1000100000001000010001000001"
MEMBER = tar_head(len(TAPE)) + TAPE.ljust(512, b"\0")
FLUX = b"\0\x50\0\x78\0\xa0"

QUICK = [
    Case("work-reel-specks", WORK, lambda: reel(["1" + "0" * 31] * 9, MIB // 8, 12), GCR),
    Case("work-vxa-syncs", WORK, lambda: tape(b"iso20062", 182482, [VXA_SYNC], 50000, 420), VXA),
    Case("simh-long-record", "limit is 16777216", lambda: TAPE + b"\0\0\0\x0c" + bytes(17 * MIB)),
    Case("aws-long-record", "limit of 16777216",
         lambda: aws([(0x80, bytes(65535))] + [(0, bytes(65535))] * 300)),
    Case("het-zlib-record", "expands past", lambda: het(1, zlib.compress(LONG), 3)),
    Case("het-bzip2-record", "expands past", lambda: het(2, bz2.compress(LONG), 3)),
    Case("gzip-layers", "more than 4 layers", lambda: nested(gzip.compress, 50)),
    Case("zip-layers", "more than 4 layers", lambda: nested(lambda z: zipped({"a": z}), 50)),
    Case("tar-in-zip", "one file for every",
         lambda: zipped({"a.tap": TAPE, "b.txz": lzma.compress(MEMBER * 9999)})),
    Case("tar-long-member", RATIO, lambda: endless(zstd, tar_head(16 << 30) + TAPE)),
    Case("zeros-zstd", "the limit", lambda: endless(zstd, b"")),
    Case("scp-zeros-zstd", RATIO, lambda: endless(zstd, scp(1, 1, FLUX * 99))),
    Case("scp-long-turn", "2097152 transitions", lambda: scp(1, 1, FLUX * MIB)),
    Case("scp-shared-turns", "the limit", lambda: scp(168, 16, FLUX * 43000)),
    Case("cells-long-run", "cut short", lambda: cells(0, 2**32 - 1)),
    Case("cells-long-run-zstd", "the limit", lambda: endless(zstd, cells(0, 2**32 - 1))),
    Case("cells-far-run", "no medium has", lambda: cells(2**62, 8) + bytes(9)),
    Case("imd-comment", "has no end", lambda: b"IMD 1.18: " + LONG),
    Case("csv-long-line", "longer than", lambda: voltages([*range(9999)]) + LONG, GCR),
    Case("csv-time-leap", "leaps", lambda: voltages([*range(9999), 10**15, 10**15 + 1]), GCR),
    Case("logic-csv-long-line", "16384", lambda: b"Time [s],Channel 0\n0,0\n1,1\n" + LONG, QIC),
    Case("vcd-scopes", "nested more", lambda: b"$scope module a $end\n" * MIB + VCD, QIC),
    Case("vcd-variables", "262144 variables",
         lambda: b"".join(b"$var wire 1 i%d d $end\n" % i for i in range(300_000)), QIC),
    Case("vcd-long-word", "a word of more", lambda: VCD + b"#0 b" + LONG, QIC),
    Case("vcd-far-edge", "not an ISO 4057", lambda: VCD + b"#0 0! #10 1! #%d 0!\n" % 9e18, QIC),
    Case("sheet-long-row", "over 1 MiB", lambda: SHEET + b'iso4057:8.8:length,6,"' + LONG),
    Case("xlsx-entities", "not well formed", lambda: workbook(b"<worksheet/>", LAUGHING_XML)),
    Case("xlsx-strings", "over 12 MiB",
         lambda: workbook(b"<worksheet/>", b"<sst>" + STRING * 20_000 + b"</sst>")),
    Case("xlsx-depth", "not well formed", lambda: workbook(b"<worksheet>" + b"<a>" * MIB)),
    Case("yaml-depth", "more than 64 deep", lambda: b"[" * MIB, SPEC, 2),
    Case("yaml-aliases", "500000 values", laughs, SPEC, 2),
    Case("yaml-size", "16777216 bytes", lambda: b"a: " + LONG, SPEC, 2),
    Case("yaml-keys", "2048 keys",
         lambda: b"".join(b"k%d: 1\n" % i for i in range(240_000)), SPEC, 2),
    Case("yaml-anchors", "4096 anchors",
         lambda: b"".join(b"- &k%d 1\n" % i for i in range(200_000)), SPEC, 2),
    Case("spec-long-record", "from 1 to 16777216", lambda: VECTOR % 99999999999, SPEC, 2),
    Case("report-depth", "depth", lambda: REPORT + b"[" * MIB, MERGE),
    Case("report-long-input", "over 16 MiB", lambda: REPORT + b'{"path": "' + LONG, MERGE),
    Case("het-bzip2-many", RATIO, lambda: het(2, bz2.compress(bytes(15 * MIB)), 9999)),
]

# These take a second or more, or run out of the memory that the cap leaves them.
COSTLY = [
    Case("zip-tree", "one file for every", lambda: nested(sixteenfold, 5)),
    Case("tar-many-members", "the limit", lambda: endless(lzma.compress, b"", tar_head(0))),
    Case("zeros-gzip", "the limit", lambda: endless(gzip.compress, b"")),
    Case("zeros-bzip2", "the limit", lambda: endless(bz2.compress, b"")),
    Case("zeros-xz", "the limit", lambda: endless(lzma.compress, b"")),
    Case("simh-marks-gzip", "marks in a row", lambda: endless(gzip.compress, TAPE), GCR),
    Case("simh-marks-zstd", "the limit", lambda: endless(zstd, TAPE), GCR),
    Case("simh-records-xz", RATIO, lambda: endless(lzma.compress, TAPE, RECORD), GCR),
    Case("sheet-many-rows", RATIO,
         lambda: endless(lzma.compress, SHEET, b"iso4057:8.8:length,6,\n")),
    Case("xz-dictionary", "more memory than there is", lambda: lzma.compress(
        TAPE, filters=[{"id": lzma.FILTER_LZMA2, "dict_size": 256 * MIB, "mf": lzma.MF_HC3}])),
    Case("report-many-values", "more memory than there is",
         lambda: REPORT + b'{"rules": [' + b"{}," * 5 * MIB + b"{}]}]}", MERGE),
    Case("work-scp-noise", WORK, lambda: full_scp(noise(40, 200)), DISK),
    Case("work-scp-sparse", WORK, lambda: full_scp([*noise(40, 200), *[65535] * 3]), DISK),
    Case("work-scp-even", WORK, lambda: full_scp([80]), DISK),
    Case("work-scp-bad-sectors", WORK, lambda: full_scp(ticks_of(bad_sector(1, 256))), DISK),
    Case("scp-long-blocks", "may hold 256 sectors",
         lambda: full_scp(ticks_of(bad_sector(7, 2))), DISK),
    Case("work-scp-short-blocks", WORK, lambda: full_scp(ticks_of(bad_sector(0, 2))), DISK),
    Case("work-hfe-ones", WORK, lambda: full_hfe("1"), DISK),
    Case("work-hfe-short-blocks", WORK, lambda: full_hfe(bad_sector(0, 2)), DISK),
    Case("work-mfi-noise", WORK, lambda: full_mfi(noise(200, 1000)), DISK),
    Case("work-kryoflux-noise", WORK, lambda: full_kryoflux(noise(24, 120)), DISK),
    Case("work-cells-ones", WORK, lambda: cartridge("1"), QIC),
    Case("work-cells-noise", WORK,
         lambda: cartridge("".join(map(str, noise(0, 1))) * 8 + "0" * 4000), QIC),
    Case("work-cells-specks", WORK, lambda: cartridge("1" + "0" * 17), QIC),
    Case("work-cells-ambles", WORK, lambda: cartridge(AMBLE + "10" * 9 + "11" * 16 + "0" * 9), QIC),
    Case("work-reel-ones", WORK, lambda: reel(["1"] * 9, MIB, 45), GCR),
    Case("reel-wrong-codes", "60 records lost", wrong_codes, GCR, 1),
]
