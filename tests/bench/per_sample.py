#!/usr/bin/python3
"""Compares the CPU time for each sample of 36-track, VXA-1 and 9-track captures, on one thread."""

import argparse
import os
import tempfile
from pathlib import Path

from run import HERE, in_turn, peak_memory, run_once

SPEC = """format: 1
defaults: {excerpt: true}
vectors:
"""
VECTOR = """  - {{name: {0}, standard: {1}, container: {2}, payload: [{{size: 8192, count: {3}}}],
     layout: {{{5}signal: {{band-noise: 0.02, drift: 0.01, {6}}}}}}}
"""
# The name, standard, container, blocks and samples a row. The first is the measure of the others.
CAPTURES = [
    ("nine", "iso5652", "wav", 50, 13.8),
    ("nine-tbin", "iso5652", "tbin", 50, 13.8),
    ("eighteen", "iso14251", "wav", 70, 4.115),
    ("eighteen-fine", "iso14251", "wav", 20, 13.8),
    ("helical", "iso20062", "wav", 300, 2.135),
    ("helical-fine", "iso20062", "wav", 150, 4.27),
]
HELICAL_CELL_SECONDS = 17.08e-9


def vector_of(capture: tuple[str, str, str, int, float]) -> str:
    """A row of VXA-1 is a bit cell. Its splice is left out, so that all its tracks hold data."""
    samples = capture[4]
    if capture[1] != "iso20062":
        return VECTOR.format(*capture, "", f"samples-per-row: {samples}")
    rate = f"sample-rate: {samples / HELICAL_CELL_SECONDS:.0f}"
    return VECTOR.format(*capture, "to: {in: flush-spm}, ", rate)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--magcheck", default=str(HERE.parents[1] / "build/magcheck"))
    parser.add_argument("--rounds", type=int, default=5)
    asked = parser.parse_args()
    magcheck = os.path.abspath(asked.magcheck)

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "spec.yaml").write_text(SPEC + "".join(vector_of(c) for c in CAPTURES))
        run_once([magcheck, "generate", "spec.yaml", "-o", "made"], folder)
        os.sync()
        paths = [Path("made", c[1], f"{c[0]}.{c[2]}") for c in CAPTURES]
        commands = [
            [magcheck, "validate", "-j1", "--excerpt", "-s", path.parent.name, str(path)]
            for path in paths
        ]
        costs = in_turn(commands, folder, asked.rounds)
        each = [2e9 * c.cpu / (folder / p).stat().st_size for c, p in zip(costs, paths)]
        print("| capture | samples a row | ns a sample | ratio | MiB |\n" + "| --- " * 5 + "|")
        for capture, time, words in zip(CAPTURES, each, commands):
            print(
                f"| {capture[1]}, {capture[2]} | {capture[4]} | {time:.1f} | {time / each[0]:.2f} "
                f"| {peak_memory(words, folder):.0f} |"
            )


if __name__ == "__main__":
    main()
