"""The small part of TeX's maths that a label may use. It is parsed here, and every writer writes it afresh."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Literal, NamedTuple

Level = Literal["", "_", "^"]  # on the line, below it or above it

_GREEK = (
    "alpha beta gamma delta zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon chi psi omega "
    "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
_SYMBOLS = {
    name: unicodedata.lookup(f"GREEK {'SMALL' if name.islower() else 'CAPITAL'} LETTER {name.replace('mbd', 'md')}")
    for name in _GREEK.split()
}
_SYMBOLS |= {"epsilon": "ϵ", "varepsilon": "ε", "phi": "ϕ", "varphi": "φ", "vartheta": "ϑ", "ell": "ℓ"}
_SYMBOLS |= {"infty": "∞", "dots": "…", "prime": "′", "cdot": "·", "times": "×", "pm": "±", "to": "→", "in": "∈"}
_SYMBOLS |= {"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠", "neq": "≠"}
COMMANDS = {symbol: name for name, symbol in _SYMBOLS.items()}
THIN_SPACE = "\u2009"  # stands where TeX leaves space of its own accord
_RELATIONS, _OPERATORS = "=<>≤≥≠→∈", "+−×±·"

# As in Pandoc, so that "$5 or $6" is no formula.
_FORMULA = re.compile(r"(?<!\\)\$(?=\S)([^$\n]{1,200})(?<=\S)\$(?!\d)")
_TOKEN = re.compile(r"\\[A-Za-z]+|\S")
_PLAIN = re.compile(r"[A-Za-z0-9+=<>()\[\],./|*:;!]")


class Run(NamedTuple):
    text: str
    is_maths: bool = False
    level: Level = ""


def runs_of(line: str) -> Iterator[Run]:
    """Whatever is not wholly within the subset stays text, with its dollar signs."""
    done = 0
    for match in _FORMULA.finditer(line):
        if formula := _parsed(match[1]):
            if match.start() > done:
                yield Run(line[done : match.start()])
            yield from formula
            done = match.end()
    if done < len(line):
        yield Run(line[done:])


def _parsed(source: str) -> list[Run] | None:
    tokens = _TOKEN.findall(source)[::-1]
    runs: list[Run] = []
    while tokens:
        token = tokens.pop()
        level: Level = "_" if token == "_" else "^" if token == "^" else ""
        text = _script(tokens) if level else _symbol(token)
        if not text or (level and any(run.level == level for run in _scripts_at_end(runs))):
            return None
        if not level and runs and tokens and (text in _RELATIONS or (text in _OPERATORS and _ends_a_term(runs[-1]))):
            text = THIN_SPACE + text + THIN_SPACE
        if not level and runs and not runs[-1].level:
            text = runs.pop().text + text
        runs.append(Run(text, True, level))
    return runs


def _ends_a_term(run: Run) -> bool:
    return bool(run.level) or run.text[-1] not in f"([,{THIN_SPACE}"


def _scripts_at_end(runs: list[Run]) -> list[Run]:
    return runs[-2:] if runs and runs[-1].level else []


def _script(tokens: list[str]) -> str | None:
    """Takes one symbol from the stack, or a group of them in braces."""
    if not tokens:
        return None
    if (first := tokens.pop()) != "{":
        return _symbol(first)
    text = ""
    while tokens and (symbol := _symbol(tokens[-1])):
        text += symbol
        tokens.pop()
    return text if tokens and tokens.pop() == "}" else None


def _symbol(token: str) -> str | None:
    if token.startswith("\\"):
        return _SYMBOLS.get(token[1:])
    return token if token in COMMANDS or _PLAIN.fullmatch(token) else {"'": "′", "-": "−"}.get(token)
