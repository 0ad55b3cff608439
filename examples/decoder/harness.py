#!/usr/bin/env python3
"""harness.py VECTORS DECODER.py: tests a tape's decoder with nothing but manifest.json.

It takes the vectors of cells. The decoder is a script whose main() reads its two arguments, writes
a SIMH image, and refuses by sys.exit().
"""

import json
import runpy
import sys
import tempfile
from pathlib import Path


def decode(decoder: str, vector: Path) -> bytes | None:
    """None for a refusal."""
    with tempfile.NamedTemporaryFile() as output:
        sys.argv = [decoder, str(vector), output.name]
        try:
            runpy.run_path(decoder, run_name="__main__")
        except SystemExit:
            return None
        return Path(output.name).read_bytes()


def main() -> int:
    folder, decoder = Path(sys.argv[1]), sys.argv[2]
    tried = failed = 0
    for vector in json.loads((folder / "manifest.json").read_text())["vectors"]:
        if vector["tier"] in ("required", "may-refuse") and vector["file"].endswith(".cells"):
            found = decode(decoder, folder / vector["file"])
            refused = found is None and vector["tier"] == "may-refuse"
            tried += 1
            hidden_loss = vector["data"] == "lost" and not vector["loss_shows"]
            if not (refused or hidden_loss or found == (folder / vector["records"]).read_bytes()):
                failed += 1
                print(f"{vector['name']}: {'refused' if found is None else 'wrong data'}")
    print(f"{tried} vectors, {failed} failed")
    return 1 if failed > 0 or tried == 0 else 0


if __name__ == "__main__":
    sys.exit(main())
