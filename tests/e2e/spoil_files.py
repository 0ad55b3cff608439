"""Spoils compressed files and archives, and checks that no loss passes in silence.

Usage: spoil_files.py TRIALS [FIRST-SEED], in a scratch folder, with magcheck on the PATH.

Each image must come back with the same data, or with a condition worse than corrected. An image
may be absent only from an archive that has an error, and only if its own header is gone: hit by
the damage, or behind it in a compressed archive or a cut file.
"""

import bz2
import gzip
import hashlib
import io
import json
import lzma
import random
import shutil
import struct
import subprocess
import sys
import tarfile
import zipfile
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

PAGE = 4096
KINDS = ("dropout", "burst", "cut", "zeroed-page", "dropped", "repeated")


@dataclass
class Subject:
    suffix: str
    content: bytes
    hashes: dict[str, str]  # of each image's data, by member; "" for a file that is no archive
    headers: dict[str, range] = field(default_factory=dict)  # of members that stand alone
    seams: tuple[int, ...] = ()  # between compressed members


def tape(seed: int) -> tuple[bytes, str]:
    source = random.Random(seed)
    records = [source.randbytes(2 * source.randrange(40, 400)) for _ in range(20)]
    image = b"".join(struct.pack(f"<I{len(r)}sI", len(r), r, len(r)) for r in records)
    return image + bytes(8), hashlib.sha256(b"".join(records)).hexdigest()


def gz(data: bytes) -> bytes:
    return gzip.compress(data, mtime=0)


def zstd(data: bytes) -> bytes:
    return subprocess.run(["zstd", "-c"], input=data, capture_output=True, check=True).stdout


def tar_of(count: int, pack: Callable[[bytes], bytes] | None = None) -> Subject:
    """A tar archive keeps no checksum of data, so its members are compressed."""
    made = Subject("tar", b"", {})
    with tarfile.open(fileobj=(file := io.BytesIO()), mode="w") as archive:
        for i in range(count):
            image, made.hashes[f"reel{i}.tap.gz"] = tape(i)
            member = tarfile.TarInfo(f"reel{i}.tap.gz")
            member.size = len(gz(image))
            made.headers[member.name] = range(file.tell(), file.tell() + 512)
            archive.addfile(member, io.BytesIO(gz(image)))
    made.content = file.getvalue()
    return Subject("tar.gz", pack(made.content), made.hashes) if pack else made


def zip_of(count: int, method: int) -> Subject:
    made = Subject("zip", b"", {})
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for i in range(count):
            image, made.hashes[f"reel{i}.tap"] = tape(i)
            made.headers[f"reel{i}.tap"] = range(file.tell(), file.tell() + 39)
            archive.writestr(zipfile.ZipInfo(f"reel{i}.tap"), image, method)
    made.content = file.getvalue()
    return made


def subjects() -> list[Subject]:
    image, digest = tape(0)
    made = [tar_of(1), tar_of(5), tar_of(3, gz), zip_of(1, zipfile.ZIP_DEFLATED)]
    made += [zip_of(5, zipfile.ZIP_DEFLATED), zip_of(4, zipfile.ZIP_STORED)]
    packers: dict[str, Callable[[bytes], bytes]] = {
        "gz": gz, "bz2": bz2.compress, "xz": lzma.compress, "zst": zstd}
    for suffix, pack in packers.items():
        first, second = pack(image[:3001]), pack(image[3001:])
        made.append(Subject(f"tap.{suffix}", first + second, {"": digest}, seams=(len(first),)))
    Path("plain.tap").write_bytes(image)
    subprocess.run(["magcheck", "decode", "plain.tap", "-o", "own.tap.zst"], check=True,
                   capture_output=True)
    return made + [Subject("tap.zst", Path("own.tap.zst").read_bytes(), {"": digest})]


def spoil(subject: Subject, kind: str, source: random.Random) -> tuple[bytes, range]:
    """Half of the damage is aimed at headers and ends. Returns the bytes that it hit, too."""
    data = subject.content
    aims = [0, len(data) - 300, *subject.seams, *(h.start for h in subject.headers.values())]
    at = source.randrange(len(data))
    if source.random() < 0.5:
        at = source.choice(aims) + source.randrange(source.choice((1, 40, 300)))
    size = PAGE if kind == "zeroed-page" else source.choice((1, 3, 17, 200, 512, 1024))
    at -= at % PAGE if kind == "zeroed-page" else 0
    end = len(data) if kind == "cut" else min(at + size, len(data))
    middle = {"dropout": bytes(end - at), "zeroed-page": bytes(end - at),
              "burst": source.randbytes(end - at), "repeated": data[at:end] * 2}.get(kind, b"")
    return data[:at] + middle + data[end:], range(at, end)


def misses(path: str, subject: Subject, hit: range, results: list[dict[str, Any]]) -> list[str]:
    worse = [r for r in results if r.get("condition") not in ("sound", "corrected")]
    good = [r["content"]["sha256"] for r in results if r not in worse]
    found = [f"other data in {path}" for digest in good if digest not in subject.hashes.values()]
    text = json.dumps(results)
    for name, digest in subject.hashes.items():
        header = subject.headers.get(name)
        gone = not header or (hit.start < header.stop and header.start < hit.stop)
        named = name in text or len(subject.hashes) == 1
        # Without its whole first header, this tar archive starts as its member's gzip file.
        gone = gone or (hit == range(512) and subject.suffix == "tar")
        told = any(r["path"] == path for r in worse)
        if digest not in good and not (worse and named) and not (gone and told):
            found.append(f"{path}: {name or 'the image'} dropped out; {hit}")
    return found


def main(trials: int, first_seed: int = 0) -> int:
    made = subjects()
    folder = Path("trials")
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    tried: dict[str, tuple[Subject, range]] = {}
    for seed in range(first_seed, first_seed + trials):
        source = random.Random(seed)
        subject, kind = source.choice(made), source.choice(KINDS)
        content, hit = spoil(subject, kind, source)
        path = folder / f"{seed}-{kind}.{subject.suffix}"
        path.write_bytes(content)
        tried[str(path)] = subject, hit
    subprocess.run(["magcheck", "validate", "--files-from", "-", "--json", "spoilt.json"],
                   input="\n".join(tried).encode(), capture_output=True, check=False)
    report = json.loads(Path("spoilt.json").read_text())
    results: dict[str, list[dict[str, Any]]] = {path: [] for path in tried}
    for result in report["inputs"] + report.get("skipped", []):
        results[result["path"].split("!")[0]].append(result)
    found = [miss for path, trial in tried.items() for miss in misses(path, *trial, results[path])]
    print(*found, f"{len(found)} misses in {trials} trials", sep="\n")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
