"""What sort of answer a step has, and whether students are asked for it.

A kind must hold in every variant, so it follows from the formula and not from the values alone.
"""

from collections.abc import Mapping

from apps.authoring import limits
from apps.authoring.building.branches import branches, calculates
from apps.authoring.building.step_quantities import is_word
from apps.authoring.definition import Definition, Option, Step
from apps.authoring.importer import function_traits as traits
from apps.authoring.importer.verification import builds_text
from apps.formulas.parser import parse
from apps.formulas.tree import (
    COLUMN,
    ROW,
    Binary,
    Call,
    Constant,
    Indexed,
    Name,
    Node,
    Unary,
    names_in,
)
from apps.formulas.values import Cell, Value, cells_of

_ONE = Constant(1.0)


def set_kinds(definition: Definition, values: Mapping[str, Value]) -> None:
    """The steps are in working order."""
    facts = _Facts()
    for one in definition.inputs:
        if all(cell >= 0 for cell in cells_of(values[one.key]) if isinstance(cell, float)):
            facts.unsigned.add(one.key)
    for step in definition.steps:
        nodes, cells = [parse(text) for text in step.formulas()], cells_of(values[step.key])
        results = [result for node in nodes for result in branches(node)]
        if any(isinstance(cell, float) for cell in cells):
            facts.judge(step, [one for one in results if not _is_text(one)], cells)
        elif not (any(map(is_word, cells)) and any(map(calculates, results))):
            # Otherwise it is a number, though the workbook's own data lead to a word.
            _judge_words(step, results, cells)
        names = {name for node in nodes for name in names_in(node)}
        needs = names - {ROW, COLUMN, step.key}
        repeats = len(cells) > 2 and len(set(cells)) == 1 and names.isdisjoint((ROW, COLUMN))
        if all(isinstance(node, Name | Indexed) for node in nodes) and step.role == "asked":
            step.role = "hidden" if set(cells) == {0.0} else "provided"
        elif (repeats or not needs) and step.role == "asked":
            # Students have nothing to find it from, or would copy one number down a column.
            step.role = "provided"


def _is_text(node: Node) -> bool:
    return isinstance(node, Constant) and isinstance(node.value, str)


def _judge_words(step: Step, results: list[Node], cells: list[Cell]) -> None:
    typed = [one.value for one in results if isinstance(one, Constant)]
    words = {repr(one).casefold(): one for one in typed if isinstance(one, str | bool | float)}
    fits = all(len(word) <= limits.LONGEST_LINE for word in words)
    if not any(map(is_word, cells)) or any(map(builds_text, results)):
        step.role = "hidden"
    elif all(isinstance(cell, bool) or not is_word(cell) for cell in cells) and not any(
        isinstance(one, str) and is_word(one) for one in typed
    ):
        step.kind = "yes_no"
    elif len(typed) == len(results) and 1 < len(words) <= limits.MAX_OPTIONS and fits:
        step.kind, step.options = "choice", [Option(value=word) for word in words.values()]
    else:
        step.role = "hidden"


class _Facts:
    def __init__(self) -> None:
        self.unsigned: set[str] = set()
        """The keys of what is never negative, as long as the inputs keep their signs."""
        self.probabilities: set[str] = set()
        self.counts: set[str] = set()

    def judge(self, step: Step, results: list[Node], cells: list[Cell]) -> None:
        numbers = [cell for cell in cells if isinstance(cell, float)]
        if min(numbers) < 0:
            return
        if all(map(self.is_unsigned, results)):
            self.unsigned.add(step.key)
        if all(map(self.is_count, results)) and all(one.is_integer() for one in numbers):
            step.kind = "count"
            self.counts.add(step.key)
        elif all(map(self.is_probability, results)) and max(numbers) <= 1:
            step.kind = "probability"
            self.probabilities.add(step.key)

    def is_unsigned(self, node: Node) -> bool:
        match node:
            case Constant(float(number)):
                return number >= 0
            case Name(name) | Indexed(name):
                return name in self.unsigned or name in (ROW, COLUMN)
            case Call("EXP" | "SQRT" | "ABS" | "GAMMA"):
                return True
            case Binary("+" | "*" | "/" | "^", left, right):
                return self.is_unsigned(left) and self.is_unsigned(right)
            case Call(
                "SUM" | "SUMPRODUCT" | "PRODUCT" | "AVERAGE" | "MIN" | "MAX" | "POWER", parts
            ):
                return all(map(self.is_unsigned, parts))
        return self.is_count(node) or self.is_probability(node)

    def is_never_positive(self, node: Node) -> bool:
        match node:
            case Unary("-", operand):
                return self.is_unsigned(operand)
            case Binary("*" | "/", left, right):
                return self.is_never_positive(left) and self.is_unsigned(right)
        return False

    def is_count(self, node: Node) -> bool:
        match node:
            case Name(name) | Indexed(name):
                return name in self.counts
            case Call("SUM" | "MAX" | "MIN", parts):
                return all(map(self.is_count, parts))
        return isinstance(node, Call) and node.function in traits.COUNTING

    def is_probability(self, node: Node) -> bool:
        match node:
            case Name(name) | Indexed(name):
                return name in self.probabilities
            case Call("EXP", (power,)):
                return self.is_never_positive(power)
            case Binary("-", left, right) if left == _ONE:
                return self.is_probability(right)
            case Binary("*", left, right):
                return self.is_probability(left) and self.is_probability(right)
            case Binary("^", base, power) | Call("POWER", (base, power)):
                return self.is_probability(base) and self.is_unsigned(power)
            case Call("PRODUCT" | "MIN" | "MAX" | "AVERAGE", parts):
                return all(map(self.is_probability, parts))
            case Call(name, parts) if name in traits.DISTRIBUTIONS:
                return parts[-1] in (Constant(True), _ONE, Call("TRUE", ()))
        return isinstance(node, Call) and node.function in traits.PROBABILITIES
