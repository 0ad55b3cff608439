"""Finds the mutants of a folder of checks, and plants a switch for each in a copy of its code.

It reads tokens, not a syntax tree, and relies on the project's format: a function's braces stand
at the start of a line, and every branch has braces.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

TOKEN = re.compile(
    r"""(?P<skip>/\*.*?\*/|^\#(?:\\\n|[^\n])*|\s)|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'"""
    r"""|\w+|->|<<=?|>>=?|&&|\|\||[-+*/%&|^<>=!]=|.""",
    re.DOTALL | re.MULTILINE,
)
DEFINITION = re.compile(
    r"(\w+)\(([^(){};]*)\)\n\{\n(.*?)^\}|^\#define (\w+)\(([^()]*)\)((?:\\\n|[^\n])*)",
    re.DOTALL | re.MULTILINE,
)
ENGINE_CALLS = "mc_fail mc_warn mc_miss mc_hold mc_count_departure mc_measure_missed mc_more_misses"
SHIFTED = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "==", "!=": "!="}
ENDS_OPERAND = set(", ; ? : && || return = += -= *= /= %= &= |= ^= <<= >>=".split())
OPENING, CLOSING = set("([{"), set(")]}")
NOT_CHECKING = {"for", "MC_TEXT", "mc_format", "mc_append", "mc_remark", "mc_note_fact"}


@dataclass(frozen=True)
class Token:
    text: str
    start: int
    end: int


@dataclass(frozen=True)
class Site:
    """A comparison from token `first` to `last`, or without an operator a statement."""

    function: str
    first: int
    last: int
    operator: int | None = None


def reporters_of(folder: Path) -> set[str]:
    """The names that tell of a miss: the engine's, and helpers that pass a check on to one."""
    names = {*ENGINE_CALLS.split(), "MC_DEPART", "MC_EXPECT", "MC_MEASURE"} - {"mc_more_misses"}
    helpers: dict[str, set[str]] = {}
    for path in folder.rglob("*.[ch]"):
        for match in DEFINITION.finditer(path.read_text()):
            name, parameters, body = (part for part in match.groups() if part is not None)
            if re.search(r"\b(check|rule|id)\b", parameters):
                helpers[name] = set(re.findall(r"\w+", body))
    while found := {name for name, words in helpers.items() if words & names} - names:
        names |= found
    return names


def edge_of(tokens: list[Token], at: int, step: int, stops: set[str]) -> int:
    """The last token, going by `step`, before a stop or a bracket that encloses `at`."""
    inward, outward = (OPENING, CLOSING) if step > 0 else (CLOSING, OPENING)
    depth = 0
    while True:
        text = tokens[at + step].text
        if depth == 0 and (text in stops or text in outward):
            return at
        depth += (text in inward) - (text in outward)
        at += step


def sites_of(source: str, tokens: list[Token], reporters: set[str]) -> Iterator[Site]:
    """Leaves out the heads of loops, and what only words a message."""
    function, inside, skipped_to = "", False, 0
    for i, token in enumerate(tokens):
        if token.text in ("{", "}") and source[token.start - 1] == "\n":
            inside = token.text == "{"
            if inside:
                function = tokens[edge_of(tokens, i - 1, -1, set()) - 2].text
        if not inside or i < skipped_to:
            continue
        if token.text in NOT_CHECKING:
            skipped_to = edge_of(tokens, i + 1, 1, set())
        elif token.text in SHIFTED:
            first, last = (edge_of(tokens, i, step, ENDS_OPERAND) for step in (-1, 1))
            yield Site(function, first, last, i)
        elif tokens[i - 1].text in (";", "{", "}") and token.text in reporters | {"("}:
            last = edge_of(tokens, i - 1, 1, {";"})
            if tokens[last + 1].text == ";" and reporters & {t.text for t in tokens[i:last]}:
                yield Site(function, i, last)


def instrument(path: Path, reporters: set[str], number_of: Callable[[str, int], int]) -> str:
    """`number_of` is given a mutant's name and line, and numbers it, or gives 0 to leave it out."""
    source = path.read_text()
    tokens = [Token(m[0], *m.span()) for m in TOKEN.finditer(source) if not m["skip"]]
    texts = [token.text for token in tokens]
    seen: Counter[str] = Counter()

    def number(kind: str, site: Site) -> int:
        start = tokens[site.first].start
        words = " ".join(source[start : tokens[site.last].end].split())[:60].rstrip()
        name = f"{kind} {site.function}: {words}"
        seen[name] += 1
        name += f" ({seen[name]})" if seen[name] > 1 else ""
        return number_of(name, source.count("\n", 0, start) + 1)

    planted: list[tuple[Site, str, str]] = []
    for site in sites_of(source, tokens, reporters):
        if site.operator is None:
            planted.append((site, f"mc_enter_drop({number('drop', site)}), ", ", mc_leave_drop()"))
            continue
        operator, n = tokens[site.operator].text, site.operator
        turn = number("turn", site)
        shift = number("shift", site) if SHIFTED[operator] != operator else 0
        if turn or shift:
            # The conditional promotes a bit-field, which __auto_type would refuse.
            texts[n] = f") : 0; __auto_type right{n} = 1 ? ("
            values = f"left{n} {operator} right{n}, left{n} {SHIFTED[operator]} right{n}"
            after = f") : 0; mc_compared({turn}, {shift}, {values}); }})"
            planted.append((site, f"({{ __auto_type left{n} = 1 ? (", after))
    for site, before, after in sorted(planted, key=lambda plant: plant[0].last - plant[0].first):
        texts[site.first] = before + texts[site.first]
        texts[site.last] += after

    head = "".join(f"#define {name} mutated_{name}\n" for name in ENGINE_CALLS.split())
    pieces, at = [f'#include "tests/mutation/switches.h"\n{head}#line 1 "{path}"\n'], 0
    for token, text in zip(tokens, texts):
        pieces += [source[at : token.start], text]
        at = token.end
    return "".join(pieces) + source[at:]
