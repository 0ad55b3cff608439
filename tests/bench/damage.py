#!/usr/bin/env python3
"""Times an ISO 5652 tape with damage in every block beside a sound one, and prints the ratios.

Run this on an idle machine. The inputs need about 600 MB under TMPDIR.
"""

import argparse
import json
import os
import statistics
import subprocess
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
TARGETS = {"sound": 1, "corrected": 5, "beyond": 20}  # by the first word of a vector's name


def cpu_seconds(magcheck: str, path: Path) -> float:
    words = [magcheck, "validate", "-j", "1", str(path)]
    child = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        raise SystemExit(f"no verdict: {' '.join(words)}")
    return float(usage.ru_utime + usage.ru_stime)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--magcheck", default=str(HERE.parents[1] / "build/magcheck"))
    parser.add_argument("--rounds", type=int, default=5)
    asked = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        spec = str(HERE / "specs/iso5652-damage.yaml")
        generate = [asked.magcheck, "generate", spec, "-o", scratch]
        subprocess.run(generate, check=True, stdout=subprocess.DEVNULL)
        vectors = json.loads(Path(scratch, "manifest.json").read_text())["vectors"]
        paths = [Path(scratch, vector["file"]) for vector in vectors]
        rounds = [[cpu_seconds(asked.magcheck, p) for p in paths] for _ in range(asked.rounds)]
    medians = {path.stem: statistics.median(own) for path, own in zip(paths, zip(*rounds))}

    print("| tape | CPU s | ratio | target |\n" + "| --- " * 4 + "|")
    for name, seconds in medians.items():
        target = TARGETS[name.split("-")[0]]
        print(f"| {name} | {seconds:.3f} | {seconds / medians['sound']:.1f} | {target} |")


if __name__ == "__main__":
    main()
