"""Which lists of numbers may have empty cells in a variant.

Arithmetic takes an empty cell as 0, so a forgotten number would silently give a wrong key. A gap is
therefore allowed only where every formula passes over it or tests for it.
"""

from collections.abc import Iterator
from contextlib import suppress

from apps.authoring.definition import Definition
from apps.formulas.functions.ranges import TAKE_NUMBERS_ONLY
from apps.formulas.limits import FormulaError
from apps.formulas.parser import parse
from apps.formulas.tree import Binary, Call, Constant, Indexed, Name, Node, children, walk

_NAMES = """
COUNTA COUNTBLANK COUNTIF SMALL LARGE FREQUENCY MODE MODE.SNGL PERCENTILE PERCENTILE.INC
PERCENTILE.EXC QUARTILE QUARTILE.INC QUARTILE.EXC TRIMMEAN
"""
_PASS_OVER_FIRST = frozenset(_NAMES.split())


def may_have_gaps(definition: Definition) -> set[str]:
    uses: list[tuple[str, bool]] = []
    for text in (text for step in definition.steps for text in step.formulas()):
        with suppress(FormulaError):
            uses += _uses(parse(text), frozenset())
    return {key for key, _is_safe in uses} - {key for key, is_safe in uses if not is_safe}


def _uses(node: Node, tested: frozenset[Node], passed: bool = False) -> Iterator[tuple[str, bool]]:
    """Each name that it reads, with whether a gap is safe there."""
    name = node.function if isinstance(node, Call) else ""
    if isinstance(node, Name | Indexed):
        yield node.name, passed or node in tested
    elif name == "IF":
        tested = tested.union(*map(_tested, walk(children(node)[0])))
    for place, child in enumerate(children(node)):
        passes = name in TAKE_NUMBERS_ONLY or (name in _PASS_OVER_FIRST and not place)
        yield from _uses(child, tested, passes)


def _tested(node: Node) -> list[Node]:
    match node:
        case Binary("=" | "<>", cell, Constant("")) | Binary("=" | "<>", Constant(""), cell):
            return [cell]
        case Call("ISBLANK" | "ISNUMBER", (cell,)):
            return [cell]
    return []
