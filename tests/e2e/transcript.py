"""Runs the `console` blocks of a Markdown page in the present folder, and compares the output.

A command follows "$ ". It must succeed, unless output is shown for it; then it must print each
line that is shown, where "..." stands for any text. A block whose first line is a comment that
names a file, such as "# waivers.yaml", is saved under that name first.

A block right under "<!-- needs PROGRAM -->" shows a program that Debian lacks. Such blocks run
with --peers, and only then; the exit status is 77 if one had to be skipped.

Commands in any other kind of block would go untried, so they are refused.
"""

import argparse
import re
import shutil
import subprocess
import sys
from pathlib import Path

BLOCK = re.compile(r"^(?:<!-- needs (\S+) -->\n)?```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
FILE_NAME = re.compile(r"# ([\w-]+\.\w+)\n")
# A synopsis has brackets or a word in capitals.
INDENTED_COMMAND = re.compile(r"^ {4}(magcheck \S+ (?!.*(?:\[|\b[A-Z]{4,}\b)).*)$", re.MULTILINE)
SHELL_BLOCKS = ("", "sh", "bash", "shell")
SKIPPED = 77

# What a shell block may show, and why this test cannot run it.
NOT_RUN = {
    "runners/demo.sh": "it installs packages and builds; demo.sh tries the rest of it",
    "tests/run.sh": "it would start this test again",
    "tests/bench/": "it takes minutes, and needs programs that Debian lacks",
    "tests/fuzz/": "it needs a build of its own, and runs for as long as it is let",
    "tests/coverage.sh": "it would start this test again",
    "tests/mutation/": "it builds the checks anew, and takes minutes",
}


def untried_commands(page: str) -> list[str]:
    commands: list[str] = INDENTED_COMMAND.findall(BLOCK.sub("", page))
    for _, language, text in BLOCK.findall(page):
        if language in SHELL_BLOCKS and not FILE_NAME.match(text):
            commands += text.replace("\\\n", "").splitlines()
        elif language == "console" and not text.startswith("$ "):
            commands.append(text)
    return [command for command in commands if not command.startswith(tuple(NOT_RUN))]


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


def run_page(page: Path, peers: bool) -> int:
    status = 0
    for peer, language, text in BLOCK.findall(page.read_text()):
        if name := FILE_NAME.match(text):
            Path(name[1]).write_text(text)
        if language != "console" or bool(peer) != peers:
            continue
        if peer and not shutil.which(peer):
            print(f"SKIPPED: {page} shows {peer}, which is not on the PATH")
            status = SKIPPED
            continue
        for command, shown in COMMAND.findall(text):
            if problem := mismatch(command, shown):
                print(f"{page}: $ {command}\n{problem}", file=sys.stderr)
                return 1
    return status


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("page", type=Path)
    parser.add_argument("--peers", action="store_true")
    options = parser.parse_args()
    untried = untried_commands(options.page.read_text())
    for command in untried:
        print(f"{options.page}: show this in a console block: {command}", file=sys.stderr)
    return 1 if untried else run_page(options.page, options.peers)


if __name__ == "__main__":
    sys.exit(main())
