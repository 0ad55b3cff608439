"""Makes the seeds of every fuzz target: seeds.py MAGCHECK FOLDER [SAMPLES].

They are the smallest golden vectors, a few files built here, and for the formats that we cannot
write, the starts of the shared samples.
"""

import json
import struct
import subprocess
import sys
import tempfile
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MOST_SEEDS = 40
SPECS_OF_A_FILE = 8
MOST_BYTES = 400_000
VXA_BYTES = 2_000_000  # a segment takes that much
TARGET_OF = {"tap": "simh", "het": "aws", "sr": "sigrok", "raw": "kryoflux", "img": "detect"}

Seed = tuple[str, bytes]


def unpacked(path: Path) -> bytes:
    tool = {".zst": "zstd", ".gz": "gzip", ".xz": "xz", ".bz2": "bzip2"}.get(path.suffix)
    return subprocess.check_output([tool, "-dc", str(path)]) if tool else path.read_bytes()


def members(path: Path) -> bytes:
    with zipfile.ZipFile(path) as archive:
        return b"\f\n".join(
            name.encode() + b"\n" + archive.read(name)[:60_000] for name in archive.namelist()
        )


def from_vectors(magcheck: str, scratch: Path) -> Iterator[Seed]:
    subprocess.run([magcheck, "generate", "-o", str(scratch)], check=True)
    groups: dict[str, list[Path]] = defaultdict(list)
    for vector in json.loads((scratch / "manifest.json").read_text())["vectors"]:
        kind = vector["file"].split(vector["name"] + ".")[-1].split(".")[0]
        target = "sheet" if vector["payload"] is None else TARGET_OF.get(kind, kind)
        groups[vector["standard"] if kind == "cells" else target].append(scratch / vector["file"])
    for target, paths in groups.items():
        small = sorted(paths, key=lambda path: path.stat().st_size)[: len(paths) // 2 + 4]
        for path in small[:: len(small) // MOST_SEEDS + 1]:
            yield target, unpacked(path)
    for kind in ("imd", "hfe", "scp", "simh", "iso4057"):
        words = [magcheck, "validate", str(groups[kind][0]), "--json", "-"]
        journal = scratch / f"{kind}.journal"
        yield "report", subprocess.run([*words, "--resume", journal], capture_output=True).stdout
        yield "journal", journal.read_bytes()
    for tool in ("gzip -c", "bzip2 -c", "xz -c", "zstd -c", "zip -qj -"):
        yield "detect", subprocess.check_output([*tool.split(), str(groups["simh"][0])])


def from_samples(samples: Path) -> Iterator[Seed]:
    for path in sorted(samples.rglob("*.*")):
        kind = path.suffix[1:]
        if kind == "sr":
            yield "sigrok", members(path)
        elif kind in "td0 d88 dmk imd hfe raw tap tpc aws het aldc".split():
            yield TARGET_OF.get(kind, kind), path.read_bytes()[:50_000]


def built_here() -> Iterator[Seed]:
    times = [i * 2.1e-5 / (1 + i % 2) + i * 1e-5 for i in range(400)]
    head = b"<SALEAE>" + struct.pack("<iiIddQ", 0, 0, 0, 0.0, 1.0, len(times))
    yield "saleae", head + struct.pack(f"<{len(times)}d", *times)
    head = b"<SALEAE>" + struct.pack("<iiQdddqQ", 1, 1, 1, 0.0, 0.0, 1e6, 1, 900)
    yield "saleae", head + struct.pack("<900f", *(i // 9 % 2 - 0.5 for i in range(900)))
    rows = "".join(f"{time:.9f},{i % 2}\n" for i, time in enumerate(times))
    yield "csv", f"Time [s],Channel 0\n{rows}".encode()
    rows = "".join(f"{i * 1.6e-7:.7f}" + f",{i // 14 % 2 - 0.5}" * 9 + "\n" for i in range(900))
    yield "csv", f"'tape\nTime{', Track' * 9}\n{rows}".encode()
    yield "tpc", struct.pack("<H", 20) + bytes(range(20)) + bytes(4)
    yield "xlsx", WORKBOOK.encode()
    yield "paperwork", b"waivers: [{rule: 'image:file:checksum', input: '*', reason: x}]\n"
    for path in sorted(ROOT.glob("examples/*/*.yaml")):
        yield "paperwork", path.read_bytes()
    for path in sorted(ROOT.glob("vectors/specs/*/*.yaml")):
        head, *vectors = path.read_bytes().split(b"\n  - ")
        for vector in vectors[:: len(vectors) // SPECS_OF_A_FILE + 1]:
            yield "spec", head + b"\n  - " + vector
    yield "paperwork", b"sh -c 'cat \"$0\"' {input} {output} {options} # iso4057:decoder:one\n"


WORKBOOK = """xl/workbook.xml
<workbook xmlns:r="r"><sheets><sheet name="A" sheetId="1" r:id="rId1"/></sheets></workbook>\f
xl/_rels/workbook.xml.rels
<Relationships><Relationship Id="rId1" Target="worksheets/sheet1.xml"/></Relationships>\f
xl/sharedStrings.xml
<sst><si><t>rule</t></si><si><r><t>value</t></r></si></sst>\f
xl/styles.xml
<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0%"/></numFmts>
<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>\f
xl/worksheets/sheet1.xml
<worksheet><sheetData><row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="s"><v>1</v></c></row>
<row r="2"><c t="inlineStr"><is><t>iso20062:14.2:pitch</t></is></c><c s="1"><v>1.5</v></c></row>
</sheetData></worksheet>"""


def main(magcheck: str, folder: Path, samples: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        seeds = [*from_vectors(magcheck, Path(scratch)), *from_samples(samples), *built_here()]
    smallest = {target: data[:4000] for target, data in sorted(seeds, key=lambda s: -len(s[1]))}
    for number, (target, data) in enumerate([*seeds, *(("detect", d) for d in smallest.values())]):
        (folder / target).mkdir(parents=True, exist_ok=True)
        most = VXA_BYTES if target == "iso20062" else MOST_BYTES
        (folder / target / f"seed-{number}").write_bytes(data[:most])


if __name__ == "__main__":
    shared = Path(sys.argv[3]) if sys.argv[3:] else ROOT / "../shared/samples"
    main(sys.argv[1], Path(sys.argv[2]), shared)
