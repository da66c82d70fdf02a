"""Adding a number to an index, so that it stays short."""

from apps.formulas.tree import Binary, Constant, Node


def plus(node: Node, number: float) -> Node:
    """With the numbers of a sum gathered into one."""
    rest, own = _without_numbers(node)
    total = float(number + own)
    if rest is None:
        return Constant(total)
    return Binary("+" if total > 0 else "-", rest, Constant(abs(total))) if total else rest


def _without_numbers(node: Node) -> tuple[Node | None, float]:
    match node:
        case Constant(float(number)):
            return None, number
        case Binary("+" | "-" as sign, left, right):
            (first, one), (second, other) = _without_numbers(left), _without_numbers(right)
            if second is None:
                return first, one + other if sign == "+" else one - other
            if first is None and sign == "+":
                return second, one + other
    return node, 0.0
