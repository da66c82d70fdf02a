"""Numbers typed into formulas, and turning one into an input."""

from collections.abc import Iterator
from contextlib import suppress

from apps.authoring.definition import Definition, Input, Step
from apps.authoring.editing.names import Names
from apps.authoring.editing.outline import keys_in_use
from apps.authoring.keys import new_key
from apps.formulas.limits import FormulaError
from apps.formulas.parser import parse
from apps.formulas.tree import Constant, Indexed, Matrix, Name, Node, children, walk, with_children
from apps.formulas.writer import write


def constants_in(step: Step) -> list[float]:
    """Without a table's indices, and the 0 and 1 that belong to the formula itself."""
    found: list[float] = []
    for formula in step.formulas():
        try:
            found += _numbers(parse(formula))
        except FormulaError:
            continue
    return [number for number in dict.fromkeys(found) if number not in (0, 1)]


def still_typed(step: Step, numbers: list[float]) -> list[float]:
    """Those of the numbers that its formulas hold, alone or in braces."""
    found: set[object] = set(constants_in(step))
    for formula in step.formulas():
        with suppress(FormulaError):
            tables = (node for node in walk(parse(formula)) if isinstance(node, Matrix))
            found.update(cell for table in tables for row in table.rows for cell in row)
    return [number for number in numbers if number in found]


def make_input(definition: Definition, number: float, steps: list[Step]) -> Input:
    """Adds the input, and puts it in the number's place in those steps."""
    name = Names(definition).unused("k")
    made = Input(key=new_key(name, keys_in_use(definition)), name=name, value=number)
    definition.inputs.append(made)

    def replaced(node: Node) -> Node:
        if node == Constant(number):
            return Name(made.key)
        return node if isinstance(node, Indexed) else with_children(node, replaced)

    def rewritten(formula: str) -> str:
        try:
            parse(text := write(replaced(parse(formula))))  # It may have grown too long.
        except FormulaError:
            return formula
        return text

    for step in steps:
        step.formula = rewritten(step.formula)
        for group in (step.pieces, step.accepted, step.mistakes):
            for one in group:
                one.formula = rewritten(one.formula)
    return made


def _numbers(node: Node) -> Iterator[float]:
    if isinstance(node, Constant) and isinstance(node.value, float):
        yield node.value
    elif not isinstance(node, Indexed):
        for child in children(node):
            yield from _numbers(child)
