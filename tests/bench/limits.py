#!/usr/bin/env python3
"""Gives magcheck files that go past its limits, with 256 MiB of address space and 5 s of CPU.

Each must end with its own exit status and message. It needs 1 GiB under TMPDIR.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from oversized import COSTLY, MIB, QUICK, Case

CAP = ["prlimit", f"--as={256 * MIB}", "--cpu=5", "--core=0"]


def try_case(magcheck: str, case: Case, capped: bool) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, case.name).write_bytes(case.make())
        words = [magcheck, *case.words.format(case.name).split()]
        if capped:
            words = ["time", "-q", "-f", "%U %S %M", "-o", "cost", *CAP, *words]
        run = subprocess.run(words, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        cost = ""
        if capped:
            user, system, kib = map(float, Path(folder, "cost").read_text().split())
            cost = f"{user + system:5.2f} s {kib / 1024:4.0f} MiB"
    said = run.stdout.decode(errors="replace")
    sound = run.returncode == case.status and case.message in said
    print(f"{'ok' if sound else 'WRONG':6}{case.name:22}{cost}", flush=True)
    if not sound:
        print(f"    exit status {run.returncode}: {said[:230]!r}")
    return sound


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", default="", metavar="REGEX", help="the cases so named")
    parser.add_argument("--magcheck", default=str(Path(__file__).parents[2] / "build/magcheck"))
    parser.add_argument("--messages", action="store_true", help="no cap, and no costly case")
    asked = parser.parse_args()
    cases = QUICK if asked.messages else QUICK + COSTLY
    cases = [case for case in cases if re.search(asked.only, case.name)]
    magcheck = os.path.abspath(asked.magcheck)
    return not all([try_case(magcheck, case, not asked.messages) for case in cases])


if __name__ == "__main__":
    sys.exit(main())
