"""Runs the `console` blocks of a Markdown page in the present folder, and compares the output.

A command follows "$ ". It must succeed, unless output is shown for it; then it must print each
line that is shown, where "..." stands for any text. A block whose first line is a comment that
names a file, such as "# waivers.yaml", is saved under that name first.
"""

import re
import subprocess
import sys
from pathlib import Path

BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
FILE_NAME = re.compile(r"# ([\w-]+\.\w+)\n")


def mismatch(command: str, shown: str) -> str | None:
    run = subprocess.run(
        ["bash", "-c", command], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    )
    lines = [line.strip() for line in shown.splitlines() if line.strip()]
    if not lines and run.returncode != 0:
        return f"exit status {run.returncode}\n{run.stdout}"
    for line in lines:
        if not re.search(".*".join(map(re.escape, line.split("..."))), run.stdout):
            return f"did not print: {line}\n{run.stdout}"
    return None


def main(page: Path) -> int:
    for language, text in BLOCK.findall(page.read_text()):
        if name := FILE_NAME.match(text):
            Path(name[1]).write_text(text)
        for command, shown in COMMAND.findall(text) if language == "console" else []:
            if problem := mismatch(command, shown):
                print(f"{page}: $ {command}\n{problem}", file=sys.stderr)
                return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
