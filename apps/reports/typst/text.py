"""Running text with its symbols and formulas, as Typst content."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from apps.figures.formulas import LONGEST_SYMBOL
from apps.figures.numbers import decimal_mark
from apps.figures.tex import (
    Run,
    formula_runs,
    is_symbol,
    literal_runs,
    mathml,
    runs_text,
    split_math,
    translated,
    tree_runs,
)
from apps.reports.formula_fit import bulky_parts
from apps.reports.line_breaks import COMPOUND_UNIT, NO_BREAK, UNIT, breakable, with_firm_spaces
from apps.reports.typst.notation import notation
from apps.reports.typst.source import Code, call, quoted
from apps.reports.written_formulas import Piece

AFTER_FORMULA = re.compile(rf"^ (?=[–—;:] |{UNIT})")
# Outside a box, Typst would stretch the space after a product's dot to justify the line.
UNBROKEN = re.compile(rf"({COMPOUND_UNIT.pattern}|(?<![\d,.])\d[\d,.]{{0,20}}·10[⁻⁰¹²³⁴-⁹]+)")
MARK_AFTER_DISPLAYED = re.compile(r"(?<=\S)\$\$([.,;])(?=\s|$)")
# Scripts and emoji that the text's font lacks.
FOREIGN = re.compile("((?:[\u0600-\u1cff\u2600-\u27bf\u2b00-\U0010ffff]\u200d?)+)")
SCRIPT_FUNCTIONS = {"sub": "sub", "sup": "super"}


class Formula(NamedTuple):
    body: Code
    words: str
    """Its text alternative."""
    bulky: list[Code]
    """The parts by which Typst finds how much smaller it must be set."""


def rich(text: object, *, capitals: bool = False) -> Code:
    """The project's own text, with `$...$` for TeX. Capitals leave its symbols as they are."""
    return _rich(translated(str(text)).strip(), decimal_mark(), capitals)


def literal(text: object) -> Code:
    """Anybody's text."""
    return _joined(_words(str(text)))


def writing(pieces: Iterable[Piece]) -> Code:
    return _in_turn([(tex or text, "$" * bool(tex)) for text, tex in pieces], decimal_mark())


def formula(tex: str, mark: str, *, display: bool) -> Formula:
    return _formula(translated(tex), mark, display)


@lru_cache(maxsize=2048)
def _formula(tex: str, mark: str, display: bool) -> Formula:
    tree = mathml(tex, mark, display=display)
    body, *bulky = (Code(f"${notation(one)}$.body") for one in (tree, *bulky_parts(tree)))
    return Formula(body, runs_text(tree_runs(tree)).strip() or tex, bulky)


@lru_cache(maxsize=2048)
def _rich(text: str, mark: str, capitals: bool) -> Code:
    parts = split_math(MARK_AFTER_DISPLAYED.sub(r"\1$$", text))
    return _in_turn(
        [(one.upper() if capitals and not tex else one, tex) for one, tex in parts], mark
    )


def _in_turn(parts: list[tuple[str, str]], mark: str) -> Code:
    written: list[Code] = []
    for part, delimiter in parts:
        if written and (delimiter == "$$" or written[-1].startswith("displayed")):
            if not part.strip():
                continue
            part = part.lstrip()
            written.append(Code("linebreak()"))
        if not delimiter:
            written += _words(AFTER_FORMULA.sub(NO_BREAK, part) if written else part)
        elif delimiter == "$$":
            written.append(call("displayed", *formula(part, mark, display=True)))
        elif len(part) <= LONGEST_SYMBOL and is_symbol(part):
            written += _symbol(formula_runs(part, mark))
        else:
            body, words, bulky = formula(part, mark, display=False)
            # A longer one may not fit a line, so it can break at its signs.
            whole = len(words) <= LONGEST_SYMBOL
            written.append(call("inline", body, words, whole=whole, bulky=bulky))
    return _joined(written)


def _joined(parts: list[Code]) -> Code:
    return parts[0] if len(parts) == 1 else Code(f"[{''.join(f'#{part};' for part in parts)}]")


def _words(text: str) -> list[Code]:
    text = breakable(with_firm_spaces(re.sub(r"[ \t\n]+", " ", text)))
    parts = UNBROKEN.split(text) if "/" in text or "·" in text else [text]
    written: list[Code] = []
    for place, part in enumerate(parts):
        runs = list(map(_run, literal_runs(part)))
        written += [call("box", _joined(runs))] if place % 2 else runs
    return written


def _symbol(runs: tuple[Run, ...]) -> list[Code]:
    written = []
    for before, run in zip((Run(""), *runs), runs, strict=False):
        rises = (before.script, run.script) in (("", "sup"), ("sub", ""))
        if rises and before.italic and not run.text.startswith((" ", ",")):
            written.append(Code("leaning"))
        written.append(_run(run._replace(text=run.text.replace(" ", NO_BREAK))))
    # In a box, it cannot be broken between two lines.
    return [call("box", _joined(written))] if len(runs_text(runs)) > 1 else written


def _run(run: Run) -> Code:
    text = call("italic", run.text) if run.italic else quoted(run.text)
    if not run.italic and FOREIGN.search(run.text):
        parts = enumerate(FOREIGN.split(run.text))
        text = _joined([call("foreign", one) if place % 2 else quoted(one) for place, one in parts])
    return call(SCRIPT_FUNCTIONS[run.script], text) if run.script else text
