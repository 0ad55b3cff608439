"""Annex G and 12.1 of ISO/IEC 20062, worked out in levels."""

import re
from functools import cache
from itertools import groupby
from pathlib import Path

from stage import Case


@cache
def table_g1() -> list[list[str]]:
    """The project has one copy of the table: two patterns a byte, without their complements."""
    source = Path(__file__).parents[3] / "reference/iso20062/format/modulation_table.c"
    pairs = re.findall(r"\{0x(\w+), 0x(\w+)\}", source.read_text())
    assert len(pairs) == 256
    halves = [[int(word, 16) for word in pair if int(word, 16)] for pair in pairs]
    return [[f"{word ^ mask:014b}" for word in half for mask in (0, 0x3FFF)] for half in halves]


def runs(levels: str) -> list[int]:
    return [len(list(run)) for _, run in groupby(levels)]


def digital_sum(levels: str) -> int:
    return levels.count("1") - levels.count("0")


class Channel:
    def __init__(self, dsv: int, level: int, run: int) -> None:
        self.dsv, self.last_run, self.cells = dsv, str(level) * run, ""

    def put_levels(self, levels: str) -> None:
        pairs = zip(self.last_run[-1] + levels, levels)
        self.cells += "".join("0" if one == other else "1" for one, other in pairs)
        self.last_run = levels[-1] * runs(self.last_run + levels)[-1]

    def put_cells(self, cells: str) -> None:
        level = int(self.last_run[0])
        self.put_levels("".join(str(level := level ^ int(cell)) for cell in cells))

    def put_bytes(self, data: bytes) -> "Channel":
        for byte in data:
            word = max(filter(self.allows, table_g1()[byte]), key=self.preference)
            self.dsv += digital_sum(word)
            self.put_levels(word)
        return self

    def allows(self, word: str) -> bool:
        ended = runs(self.last_run + word)[:-1]
        return abs(self.dsv + digital_sum(word)) <= 2 and all(2 <= run <= 7 for run in ended)

    def preference(self, word: str) -> tuple[int, bool, str, int]:
        cds = digital_sum(word)
        return len(runs(self.last_run + word)), self.dsv + cds == 0, word[0], -cds

    def first_cell(self) -> str:
        return "0" if len(self.last_run) == 1 else "1"


def code_words(case: Case) -> str:
    return "".join(Channel(**case.parameters).put_bytes(bytes([byte])).cells for byte in case.data)


def modulation(case: Case) -> str:
    channel = Channel(**case.parameters).put_bytes(case.data)
    run = channel.last_run
    case.state = {"dsv": channel.dsv, "level": int(run[0]), "run": len(run)}
    return channel.cells


def track(case: Case) -> str:
    lead, trail = (241 + 128, 1) if case.parameters["negative"] else (128, 242)
    channel = Channel(0, 0, 2)
    for packet in [b""] + [case.data[at : at + 72] for at in range(0, len(case.data), 72)]:
        channel.put_bytes(packet).put_cells(channel.first_cell() + "000100000001000")
    tone = "10" if channel.first_cell() == "1" else "01"
    return "10" * 7 * lead + channel.cells + tone * 7 * trail
