#!/usr/bin/env python3
"""Fails if source files call each other in a circle. Give it the folder of a finished build.

It reads the objects' symbols, so it sees calls by name. A table of function pointers, such as a
container or a codec, is data, and is how a lower file is meant to reach a higher one.
"""

import re
import subprocess
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def objects_of(build: Path) -> dict[str, Path]:
    """By source file. A build folder keeps the objects of files that have since moved."""
    objects: dict[str, Path] = {}
    for path in build.glob("CMakeFiles/*.dir/**/*.c.o"):
        source = re.sub(r".*?\.dir/(.*)\.o$", r"\1", path.relative_to(build).as_posix())
        if (ROOT / source).exists():
            objects[source] = path
    return objects


def symbols_of(path: Path, kind: str) -> set[str]:
    """`kind` is nm's letter: T for a function that is defined, U for a name that is used."""
    listing = subprocess.run(["nm", "-P", str(path)], capture_output=True, text=True, check=True)
    return {words[0] for words in map(str.split, listing.stdout.splitlines()) if words[1] == kind}


def main() -> int:
    objects = objects_of(Path(sys.argv[1]))
    if not objects:
        print(f"{sys.argv[1]} holds no objects", file=sys.stderr)
        return 1
    home = {name: source for source, path in objects.items() for name in symbols_of(path, "T")}
    callees = {
        source: {home[name] for name in symbols_of(path, "U") if name in home}
        for source, path in objects.items()
    }
    circles = 0
    while True:
        try:
            TopologicalSorter(callees).prepare()
            return 1 if circles else 0
        except CycleError as error:
            circle: list[str] = error.args[1][::-1]
            print("a circle of calls:", " -> ".join(circle), file=sys.stderr)
            callees[circle[0]].remove(circle[1])
            circles += 1


if __name__ == "__main__":
    sys.exit(main())
