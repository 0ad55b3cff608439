#!/usr/bin/env python3
"""Mutates the checks, and sees whether the golden vectors notice. See docs/testing.md.

It needs a build with the tests. The exit status is 1 if a mutant survives that
survivors/STANDARD.txt does not explain, or if that file explains one that is gone or killed.
"""

import argparse
import os
import re
import subprocess
import sys
import zlib
from collections import Counter
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from instrument import instrument, reporters_of

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
KINDS = ("drop", "turn", "shift", "limit")
ONE_COMPARISON_IN = 4


@dataclass
class Mutant:
    name: str  # starts with its kind
    place: str
    request: str  # a line for try_mutants
    fate: str = "untried"


def plant(standard: str, copies: Path, one_in: int) -> list[Mutant]:
    """A hash of its name chooses a comparison, so other changes leave the choice alone."""
    folder = ROOT / "validator" / standard
    reporters = reporters_of(folder)
    mutants: list[Mutant] = []
    copies.mkdir(parents=True, exist_ok=True)
    for stale in {copy.name for copy in copies.iterdir()} - {p.name for p in folder.rglob("*")}:
        (copies / stale).unlink()
    for path in sorted(folder.rglob("*.c")):

        def number_of(name: str, line: int) -> int:
            if not name.startswith("drop") and zlib.crc32(name.encode()) % one_in:
                return 0
            mutants.append(Mutant(name, f"{path.relative_to(ROOT)}:{line}", str(len(mutants) + 1)))
            return len(mutants)

        text, copy = instrument(path, reporters, number_of), copies / path.name
        if not copy.exists() or copy.read_text() != text:
            copy.write_text(text)
    return mutants


def moved(value: str, step: int) -> str:
    """By one in the last place that is written."""
    if value.lower().startswith("0x"):
        return hex(abs(int(value, 16) + step))
    return str(Decimal(value) + Decimal(step).scaleb(-len(value.partition(".")[2])))


def limit_mutants(program: Path, standard: str) -> list[Mutant]:
    lines = subprocess.check_output([program, standard, "--limits"], text=True).splitlines()
    return [
        Mutant(f"limit {rule} {name} {step:+}", f"{value} to {new}", f"{rule} {name} {new}")
        for rule, name, value in map(str.split, lines)
        if name != "signed"  # a flag, which only sheets read
        for step in (-1, 1)
        for new in [moved(value, step)]
    ]


def explained_in(path: Path) -> set[str]:
    """The file's paragraphs each have a reason, in lines that start with #, and its mutants."""
    names: set[str] = set()
    for paragraph in path.read_text().strip().split("\n\n") if path.exists() else []:
        if not paragraph.startswith("#"):
            sys.exit(f"{path}: no reason is given for {paragraph}")
        names |= {line for line in paragraph.splitlines() if not line.startswith("#")}
    return names


def cmake(*words: str) -> None:
    done = subprocess.run(["cmake", *words], capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(done.stdout + done.stderr)


def try_standard(standard: str, options: argparse.Namespace) -> bool:
    build: Path = options.build
    mutants = plant(standard, build / "mutants" / standard, options.one_in)
    cmake(str(build))
    cmake("--build", str(build), "-j", str(os.cpu_count()), "--target", f"try_mutants_{standard}")
    program = build / "tests" / "mutation" / f"try_mutants_{standard}"
    mutants += limit_mutants(program, standard)
    mutants = [mutant for mutant in mutants if re.search(options.only, mutant.name)]
    requests = "".join(mutant.request + "\n" for mutant in mutants)
    answers = subprocess.check_output([program, standard], input=requests, text=True)
    for mutant, fate in zip(mutants, answers.split(), strict=True):
        mutant.fate = fate

    alive = {mutant.name: mutant for mutant in mutants if mutant.fate != "killed"}
    explained = explained_in(HERE / "survivors" / f"{standard}.txt")
    unexplained = [mutant for mutant in alive.values() if mutant.name not in explained]
    faults = [f"{mutant.name}\n    {mutant.fate}: {mutant.place}" for mutant in unexplained]
    faults += [
        f"{name}\n    explained, but no survivor"
        for name in sorted(explained - alive.keys())
        if re.search(options.only, name)
    ]
    tried = Counter(mutant.name.split()[0] for mutant in mutants)
    killed = Counter(mutant.name.split()[0] for mutant in mutants if mutant.fate == "killed")
    scores = " | ".join(f"{killed[kind]} of {tried[kind]}" for kind in KINDS)
    print(*faults, f"| {standard} | {scores} | {killed.total()} of {tried.total()} |", sep="\n")
    return not faults


def main() -> int:
    everything = sorted(path.name for path in (ROOT / "vectors" / "specs").iterdir())
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("standards", nargs="*", metavar="STANDARD", default=everything)
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the build's folder")
    parser.add_argument("--only", default="", metavar="REGEX", help="try the mutants so named")
    parser.add_argument("--one-in", type=int, default=ONE_COMPARISON_IN, metavar="N",
                        help="the share of the comparisons that is mutated")
    options = parser.parse_args()
    print("| checks | " + " | ".join(KINDS) + " | killed in all |")
    return not all([try_standard(standard, options) for standard in options.standards])


if __name__ == "__main__":
    sys.exit(main())
