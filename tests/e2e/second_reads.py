"""Makes reads of disks and tapes with known faults in the present folder, and tries them."""

import json
import random
import struct
import subprocess
from pathlib import Path

Disk = dict[tuple[int, int], tuple[int, bytes]]  # (cylinder, number): IMD's type, data
GOOD, DELETED, BAD = 1, 3, 5
MARK = bytes(4)
chance = random.Random(1)


def run(status: int, command: str, *texts: str) -> str:
    done = subprocess.run(["magcheck", *command.split()], capture_output=True, text=True)
    said = done.stdout + done.stderr
    assert done.returncode == status, f"{command}: exit {done.returncode}\n{said[-2000:]}"
    for text in texts:
        assert text in said, f"{command}: no '{text}' in\n{said[-2000:]}"
    return said


def best(status: int, reads: str, wanted: str, *texts: str) -> None:
    """The result is the file `wanted`, in whichever order the reads are given."""
    out = "out" + Path(wanted).suffix
    run(status, f"decode {reads} -o {out}", *texts)
    assert Path(out).read_bytes() == Path(wanted).read_bytes(), reads
    run(status, f"decode {' '.join(reversed(reads.split()))} -o {out}")
    assert Path(out).read_bytes() == Path(wanted).read_bytes(), f"reversed {reads}"


def refused(reads: str, text: str) -> None:
    run(2, f"decode {reads} -o never.bin", text)
    assert not Path("never.bin").exists()


def block(data: bytes, bad: bool = False) -> bytes:
    word = struct.pack("<I", len(data) | bad << 31)
    return word + data + bytes(len(data) % 2) + word


def spoilt(record: bytes) -> bytes:
    return block(chance.randbytes(len(record) - 8), bad=True)


def broken(records: list[bytes]) -> bytes:
    """Noise from the first length word to the last."""
    return b"\x77" * len(b"".join(records))


def tape(name: str, records: list[bytes]) -> str:
    Path(f"{name}.tap").write_bytes(b"".join([*records, MARK, MARK]))
    return f"{name}.tap"


def disk(name: str, sectors: Disk, step: int = 1) -> str:
    image = b"IMD 1.18: 01/01/2020 00:00:00\r\n\x1a"
    for cylinder in sorted({place[0] for place in sectors}):
        numbers = [number for own, number in sectors if own == cylinder]
        image += bytes([0, cylinder * step, 0x80, len(numbers), 0, *numbers])
        image += bytes([cylinder] * len(numbers))
        for number in numbers:
            kind, data = sectors[cylinder, number]
            image += bytes([kind]) + data
    Path(f"{name}.imd").write_bytes(image)
    return f"{name}.imd"


def filled(used: range, first: int = 1) -> Disk:
    return {
        (cylinder, number): (GOOD, chance.randbytes(128) if cylinder in used else b"\xe5" * 128)
        for cylinder in range(77)
        for number in range(first, first + 26)
    }


def try_disks() -> None:
    whole = filled(range(77))
    disk("whole", whole)
    run(0, "decode whole.imd -o whole.bin")
    run(0, "decode whole.imd -o whole.img")
    for other in ("whole.imd", "whole.img", "whole.bin"):
        run(0, f"compare whole.imd {other}", "SAME")
    junk = (BAD, bytes(range(128)))
    disk("a", {**whole, (5, 3): junk, (9, 1): (0, b"")})
    disk("b", {place: sector for place, sector in whole.items() if place[0] != 20} | {(6, 7): junk})
    run(1, "compare a.imd b.imd", "cylinder 05 side 0 sector 3: bad in A, good in B")
    run(1, "compare a.imd a.imd", "bad in both", "NOT SHOWN THE SAME")
    run(1, "compare whole.imd b.imd", "cylinder 20 side 0 sectors 1 to 26: good in A, lost in B")
    best(0, "a.imd b.imd", "whole.bin", "cylinder 05 side 0 sector 3: from b.imd", "corrected")
    run(0, "decode b.imd a.imd -o both.imd")
    run(0, "compare both.imd whole.imd")
    disk("c", {**whole, (5, 3): junk})
    run(1, "decode a.imd c.imd -o out.imd", "1 record lost")
    best(0, "a.imd c.imd b.imd", "whole.bin")
    best(0, f"{disk('filler', {**whole, (8, 8): (GOOD, b'-=[BAD SECTOR]=-' * 8)})} c.imd", "whole.bin")

    # A raw image of a bad read makes the bad data look good.
    run(1, "decode c.imd -o c.img")
    run(0, "decode c.imd c.img -o out.imd", "condition: suspect")

    disk("changed", {**whole, (30, 2): (GOOD, bytes(128)), (31, 1): (DELETED, whole[31, 1][1])})
    run(1, "compare whole.imd changed.imd", "sector 2: other data", "marked deleted only in B")
    run(1, "compare whole.bin changed.imd", "cylinder 30 side 0 sector 2: other data")
    run(1, "decode whole.imd changed.imd -o out.imd", "disagree", "2 records lost")

    from_zero = filled(range(77), first=0)
    run(0, f"decode {disk('zero', from_zero)} -o zero.img")
    run(0, "compare zero.img zero.imd")
    wide = {place: sector for place, sector in whole.items() if place[0] < 40}
    assert "only in" not in run(0, f"compare {disk('wide', wide)} {disk('halved', wide, step=2)}")

    refused(f"whole.imd {disk('other', filled(range(77)))}", "not reads of one medium")
    system = filled(range(2))
    disk("system", {**system, (40, 1): junk})
    refused(f"system.imd {disk('system2', system)}", "nothing shows")
    refused(f"system2.imd {disk('used', {**system, (2, 1): whole[2, 1]})}", "differ")
    blank = filled(range(0))
    refused(f"{disk('blank', blank)} {disk('blank2', {**blank, (7, 7): junk})}", "nothing shows")
    run(0, "decode --same-medium blank2.imd blank.imd -o out.imd")


def try_tapes() -> None:
    good = [block(chance.randbytes(200)) for _ in range(30)]
    good[12] = MARK
    tape("whole", good)
    for other in ("whole.aws", "whole.bin", "whole.bin.gz"):
        run(0, f"decode whole.tap -o {other}")
        run(0, f"compare {other} whole.tap", "SAME")
    run(0, "encode -s iso5652 whole.tap -o whole.cells")
    run(0, "compare whole.cells whole.aws")
    run(1, "compare whole.tap whole.imd", "A is a tape")
    run(3, "compare whole.tap nothing.tap", "nothing.tap")
    refused("whole.tap whole.imd", "one is a disk")
    run(2, "decode whole.aws whole.tap -o whole.tap", "never written to")

    tape("lacking", good[:4] + good[5:])
    run(1, "compare whole.tap lacking.tap", "A: record 5; B: after record 4: only in A", "1 not")
    run(1, "compare lacking.tap whole.bin", "A has 0 bytes and B has 200")
    run(1, f"compare whole.tap {tape('unmarked', good[:12] + good[13:])}", "1 mark after record 12")
    best(0, "lacking.tap whole.cells", "whole.tap", "condition: suspect")

    tape("a", [*good[:4], spoilt(good[4]), *good[5:]])
    tape("b", [*good[:5], spoilt(good[5]), *good[6:]])
    run(1, "compare a.tap a.tap", "record 5: bad or lost in both")
    best(0, "a.tap b.tap", "whole.tap", "record 5: from b.tap", "condition: corrected")
    run(1, "decode a.tap lacking.tap -o out.tap", "1 record lost")
    tape("broken", [*good[:10], broken(good[10:15]), *good[15:]])
    run(3, "compare broken.tap whole.tap", "B: records 11 to 14 and 1 mark: bad or lost in A")
    best(0, "broken.tap a.tap", "whole.tap", "condition: corrected")

    # Each has lost the record at which their damage overlaps.
    tape("left", [*good[:16], broken(good[16:19]), *good[19:]])
    tape("right", [*good[:18], broken(good[18:21]), *good[21:]])
    run(1, "decode left.tap right.tap -o out.tap", "condition: damaged")

    Path("cut.tap").write_bytes(b"".join(good)[:3000])
    best(0, "cut.tap whole.aws", "whole.tap")
    run(1, "decode cut.tap cut.tap -o out.tap", "condition: damaged")
    best(0, f"cut.tap {tape('end', good[20:])} {tape('rest', good[8:])}", "whole.tap")

    tape("changed", [*good[:7], block(chance.randbytes(200)), *good[8:]])
    run(1, "compare whole.tap changed.tap", "record 8: other data")
    run(1, "decode whole.tap changed.tap -o out.tap", "disagree", "1 record lost")
    others = [block(chance.randbytes(200)) for _ in range(30)]
    refused(f"whole.tap {tape('other', good[:13] + others[13:])}", "not reads of one medium")
    zeros = [block(bytes(200))] * 40
    refused(f"{tape('zeros', zeros)} zeros.tap", "only labels and filler")

    runs = [*good[:3], *zeros, *good[3:]]
    tape("runs-a", [*runs[:8], broken(runs[8:11]), *runs[11:30], spoilt(runs[30]), *runs[31:]])
    tape("runs-b", [*runs[:20], spoilt(runs[20]), *runs[21:]])
    best(0, "runs-a.tap runs-b.tap", tape("runs", runs), "condition: corrected")

    # More is missing than the greatest window holds.
    long = [block(b"%020d" % number) for number in range(80000)]
    tape("short", long[:100] + long[40100:])
    run(1, f"compare short.tap {tape('long', long)}", "records 101 to 40100: only in B", "40000 not")


def labelled(name: str, code: str, offset: int, data: bytes) -> str:
    def label(text: str) -> bytes:
        return block(text.ljust(80).encode(code))

    def group(kind: str, blocks: int) -> list[bytes]:
        first = f"{kind}1{'DATA':17}VOLUME00010001000100 85001 00000 {blocks:06}"
        return [label(first), label(f"{kind}2F9000000080{'':35}{offset:02}")]

    start = [label("VOL1VOLUME".ljust(79) + "3"), *group("HDR", 0)]
    return tape(name, [*start, MARK, *[block(data)] * 4, MARK, *group("EOF", 4)])


def try_files() -> None:
    records = b"R" * 80000
    for code, offset, data, fits in (
        ("ascii", 0, records, True),
        ("ascii", 4, b"1234" + records, True),
        ("ascii", 4, records, False),
        ("ascii", 0, records + b"^" * 48, True),
        ("ascii", 0, records + b"R" + b"^" * 47, False),
        ("cp037", 4, records, True),
        ("cp037", 0, records[:4096], False),
    ):
        name = labelled("fixed", code, offset, data)
        for command in (f"validate {name}", f"decode {name} -o out.bin"):
            assert ("do not fill 4 blocks" in run(0, command)) != fits, (command, code, offset)

    files = [block(bytes(80)), block(bytes(20)), MARK, MARK, *[block(bytes(512)), MARK] * 150]
    run(0, f"validate --json report.json {tape('files', files)}")
    facts = json.loads(Path("report.json").read_text())["inputs"][0]["facts"]
    listed = [fact["value"] for fact in facts if fact["name"] == "file"]
    assert listed[:2] == ["1, 2 blocks of 20 to 80 bytes, 100 bytes in all", "3, 1 block of 512 bytes"]
    assert len(listed) == 100 and {"name": "files", "value": "151"} in facts


try_disks()
try_tapes()
try_files()
