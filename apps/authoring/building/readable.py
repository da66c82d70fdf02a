"""A formula respelt for its reader, with what only the task knows: labels and signs."""

from apps.authoring.building.input_model import leaves
from apps.authoring.definition import Definition, FromTable, Input, Step
from apps.authoring.texts.markup import safe_text
from apps.figures.formulas import plain_text
from apps.formulas.tree import Binary, Call, Constant, Indexed, Name, Node, with_children

_UNSIGNED_KINDS = ("positive", "probability", "count")
_UNSIGNED = {"ABS", "SQRT", "EXP", "COUNT", "COUNTIF", "COUNTIFS", "SUMSQ", "PI"}
_SIGN_KEEPING = {"SUM", "PRODUCT", "SUMPRODUCT", "AVERAGE", "MIN", "MAX", "CEILING", "FLOOR"}
_BRACKETS = {"ROUNDUP": "CEILING", "ROUNDDOWN": "FLOOR"}


class Readable:
    def __init__(self, definition: Definition) -> None:
        self.unsigned = {step.key for step in definition.steps if step.kind in _UNSIGNED_KINDS}
        self.unsigned |= {one.key for one in definition.inputs if _is_unsigned(one, definition)}

    def __call__(self, node: Node, step: Step | None = None) -> Node:
        if step and step.kind == "choice":
            node = _labelled(node, step)
        return self._rounded(node, is_unsigned=bool(step and step.key in self.unsigned))

    def _rounded(self, node: Node, *, is_unsigned: bool = False) -> Node:
        """Rounding away from zero is a ceiling only where the value cannot be negative."""
        node = with_children(node, self._rounded)
        match node:
            case Call(name, (x, Constant(0.0))) if name in _BRACKETS:
                # A count that was rounded down to 0 may have been −0.5.
                if (is_unsigned and name == "ROUNDUP") or self._is_unsigned(x):
                    return Call(_BRACKETS[name], (x, Constant(1.0)))
        return node

    def _is_unsigned(self, node: Node) -> bool:
        match node:
            case Constant(float(number)):
                return number >= 0
            case Name(name) | Indexed(name, _):
                return name in self.unsigned
            case Binary("+" | "*" | "/", left, right):
                return self._is_unsigned(left) and self._is_unsigned(right)
            case Binary("^", base, exponent):
                return exponent == Constant(2.0) or self._is_unsigned(base)
            case Call(name, arguments):
                keeps = name in _SIGN_KEEPING and all(map(self._is_unsigned, arguments))
                return keeps or name in _UNSIGNED
        return False


def _is_unsigned(one: Input, definition: Definition) -> bool:
    cells = [*leaves(one.value), getattr(one.source, "low", 0), *getattr(one.source, "values", ())]
    for row in definition.variants.values() if isinstance(one.source, FromTable) else ():
        cells += leaves(row.get(one.key))
    return all(cell >= 0 for cell in cells if isinstance(cell, float))


def _labelled(node: Node, step: Step) -> Node:
    """Only where the formula ends: the 1 of `IF(x>1, 1, 2)` is a number first, then an answer."""
    match node:
        case Call("IF" | "CHOOSE" as name, (test, *results)):
            return Call(name, (test, *(_labelled(one, step) for one in results)))
        case Call("IFS", arguments):
            pairs = enumerate(arguments)
            return Call("IFS", tuple(_labelled(one, step) if n % 2 else one for n, one in pairs))
    for option in step.options:
        # A formula has one text for both languages.
        label = option.label.get("uk") or option.label.get("en")
        if label and node == Constant(option.value):
            return Constant(plain_text(safe_text(label)))
    return node
