#!/usr/bin/env python3
"""Times magcheck beside other programs on inputs that it makes itself, and prints the ratios.

A peer is looked for on the PATH unless its option gives a path; without it, its row has no ratio.
Run this on an idle machine. The inputs need about 4 GB under TMPDIR.
"""

import argparse
import json
import os
import re
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Container
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
MOST_TURNS = 16  # a disk cannot grow further
FORMATS = "iso7065\n    0 ibm_fm_dd\n    * ibm_mfm_hd\n"  # what disk-analyse needs to be told
DISK_ANALYSE = "-q -c ./formats -r 360:360 -e 76 -f iso7065 {} out.imd"
READTAPE = "-gcr -ips=50 -tap -nolabels -nolog {}"


@dataclass(frozen=True)
class Case:
    spec: str
    peer: str
    peer_words: str
    target: float | None
    parallel: bool = False


CASES = [
    Case("scp", "disk-analyse", DISK_ANALYSE, 1 / 8, True),
    Case("tbin", "readtape", READTAPE, 1 / 15, True),
    Case("csv", "readtape", READTAPE, 1 / 4, True),
    Case("simh", "mtdump", "{}", 1),
    Case("aws", "tapemap", "{}", 1),
    Case("het", "hetmap", "{}", 1 / 2),
    Case("iso5652-cells", "sha256sum", "{}", 1 / 2, True),
    Case("iso14251-cells", "sha256sum", "{}", 1 / 2, True),
    Case("iso20062-cells", "sha256sum", "{}", 1 / 2, True),
]


@dataclass(frozen=True)
class Cost:
    cpu: float
    wall: float


def run_once(words: list[str], folder: Path, statuses: Container[int] = (0,)) -> Cost:
    start = time.monotonic()
    quiet = subprocess.DEVNULL
    child = subprocess.Popen(words, cwd=folder, stdin=quiet, stdout=quiet, stderr=quiet)
    _, status, usage = os.wait4(child.pid, 0)
    if os.waitstatus_to_exitcode(status) not in statuses:
        raise SystemExit(f"failed: {' '.join(words)}")
    return Cost(usage.ru_utime + usage.ru_stime, time.monotonic() - start)


def in_turn(commands: list[list[str]], folder: Path, rounds: int) -> list[Cost]:
    """The median cost of each command, running them one after another in every round."""
    costs = [[run_once(words, folder) for words in commands] for _ in range(rounds)]
    return [
        Cost(statistics.median(c.cpu for c in own), statistics.median(c.wall for c in own))
        for own in zip(*costs)
    ]


def peak_memory(words: list[str], folder: Path) -> float:
    """In MiB. GNU time is small; a child of this script would start with the script's size."""
    run = subprocess.run(["time", "-f", "%M", *words], cwd=folder, capture_output=True, text=True)
    return int(run.stderr.split()[-1]) / 1024


def make_input(magcheck: str, case: Case, scale: int, folder: Path) -> tuple[Path, list[str]]:
    text = (HERE / "specs" / f"{case.spec}.yaml").read_text()
    text = re.sub(r"(?<=count: )\d+", lambda m: str(int(m[0]) * scale), text)
    text = re.sub(r"(?<=turns: )\d+", lambda m: str(min(int(m[0]) * scale, MOST_TURNS)), text)
    shutil.rmtree(folder / "made", ignore_errors=True)
    (folder / "spec.yaml").write_text(text)
    run_once([magcheck, "generate", "spec.yaml", "-o", "made"], folder)
    (vector,) = json.loads((folder / "made/manifest.json").read_text())["vectors"]
    shutil.rmtree(folder / "made/payloads")
    os.sync()
    return Path("made", vector["file"]), vector["options"]


def measure(magcheck: str, case: Case, peer: str | None, folder: Path, rounds: int) -> list[str]:
    path, options = make_input(magcheck, case, 1, folder)
    size = (folder / path).stat().st_size
    one, two = ([magcheck, "validate", "-j", jobs, *options, str(path)] for jobs in "12")
    peer_words = [peer, *case.peer_words.format(path).split()] if peer else ["true"]
    ours, theirs = in_turn([one, peer_words], folder, rounds)
    memory = peak_memory(one, folder)
    folder_one, folder_two = in_turn([w + [str(path)] * 7 for w in (one, two)], folder, rounds)

    make_input(magcheck, case, 10, folder)
    growth = (folder / path).stat().st_size / size
    large, shared = in_turn([one, two], folder, rounds)
    return [
        f"{case.spec}, {size / 1e6:.0f} MB",
        f"{ours.cpu:.2f}",
        f"{case.peer} {theirs.cpu:.2f}" if peer else f"no {case.peer}",
        f"{ours.cpu / theirs.cpu:.3f}" if peer else "",
        f"{case.target:.3f}" if case.target else "",
        f"{folder_one.wall / folder_two.wall:.2f}",
        f"{large.wall / shared.wall:.2f}" if case.parallel else "",
        f"{large.cpu / ours.cpu:.1f} for {growth:.1f}",
        f"{memory:.0f}, {peak_memory(one, folder):.0f}",
    ]


def measure_collection(magcheck: str, older: str | None, folder: Path, rounds: int) -> list[str]:
    """Mixed and damaged disks, some of which fail or cannot be read, beside an older magcheck."""
    shutil.rmtree(folder / "made", ignore_errors=True)
    run_once([magcheck, "generate", str(HERE / "specs/collection.yaml"), "-o", "made"], folder)
    size = sum(path.stat().st_size for path in (folder / "made/iso7065").iterdir())
    programs = [magcheck, os.path.abspath(older)] if older else [magcheck]
    commands = [[program, "validate", "-j", "1", "made/iso7065"] for program in programs]
    times = [[run_once(words, folder, (1, 3)).cpu for words in commands] for _ in range(rounds)]
    ours, *theirs = (float(statistics.median(own)) for own in zip(*times))
    beside = [f"older {theirs[0]:.2f}", f"{ours / theirs[0]:.2f}"] if older else ["no older", ""]
    return [f"collection, {size / 1e6:.0f} MB", f"{ours:.2f}", *beside, "0.50", "", "", "", ""]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("specs", nargs="*", help="only these inputs, such as scp")
    parser.add_argument("--magcheck", default=str(HERE.parents[1] / "build/magcheck"))
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--older", metavar="PATH", help="magcheck 0.1.0, for the collection")
    for peer in sorted({case.peer for case in CASES}):
        parser.add_argument(f"--{peer}", dest=peer, metavar="PATH", default=shutil.which(peer))
    asked = parser.parse_args()

    headings = ["input", "CPU s", "peer, CPU s", "ratio", "target", "two cores, eight files"]
    headings += ["two cores, one large file", "time for size", "MiB, and at that size"]
    print("| " + " | ".join(headings) + " |\n" + "| --- " * len(headings) + "|")
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "formats").write_text(FORMATS)
        for case in CASES:
            if not asked.specs or case.spec in asked.specs:
                peer_path = vars(asked)[case.peer] and os.path.abspath(vars(asked)[case.peer])
                magcheck = os.path.abspath(asked.magcheck)
                row = measure(magcheck, case, peer_path, Path(scratch), asked.rounds)
                print("| " + " | ".join(row) + " |", flush=True)
        if not asked.specs or "collection" in asked.specs:
            magcheck = os.path.abspath(asked.magcheck)
            row = measure_collection(magcheck, asked.older, Path(scratch), asked.rounds)
            print("| " + " | ".join(row) + " |")


if __name__ == "__main__":
    main()
