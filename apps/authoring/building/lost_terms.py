"""The sum or product that a formula is proportional to, so that a lost term can be named."""

from dataclasses import dataclass, replace
from functools import reduce

from apps.formulas.tree import Binary, Call, Constant, Node, Unary

FEWEST_WRITTEN = 3
"""Of two terms or factors, one alone is another quantity rather than a slip."""
_TWO = Constant(2.0)


@dataclass(frozen=True)
class Terms:
    nodes: tuple[Node, ...]
    """Each gives one term, or an array of them."""
    product: bool = False
    power: float = 1.0
    mean: bool = False
    written_out: bool = False
    """Whether each node is one term, as in a + b + c."""


def _of_call(node: Node) -> Terms | None:
    match node:
        case Call("SUM" | "AVERAGE" | "PRODUCT" as name, arguments):
            return Terms(arguments, product=name == "PRODUCT", mean=name == "AVERAGE")
        case Call("SUMPRODUCT", arguments):
            return Terms((reduce(lambda left, right: Binary("*", left, right), arguments),))
        case Call("SUMSQ", arguments):
            return Terms(tuple(Binary("^", one, _TWO) for one in arguments))
        case Call("SUMXMY2", (first, second)):
            return Terms((Binary("^", Binary("-", first, second), _TWO),))
        case Call("DEVSQ", (values,)):
            return Terms((Binary("^", Binary("-", values, Call("AVERAGE", (values,))), _TWO),))
    return None


def terms_of(node: Node) -> Terms | None:
    match node:
        case Call("SQRT", (inner,)):
            return _raised(terms_of(inner), 0.5)
        case Binary("^", inner, Constant(float(power))) | Call(
            "POWER", (inner, Constant(float(power)))
        ):
            return _raised(terms_of(inner), power)
        case Unary(_, inner):
            return terms_of(inner)
        case Binary("+" | "-") if len(terms := _addends(node)) >= FEWEST_WRITTEN:
            return Terms(terms, written_out=True)
        case Binary("*", left, right):
            if found := terms_of(left) or terms_of(right):
                return found
            if len(factors := _factors(node)) >= FEWEST_WRITTEN:
                return Terms(factors, product=True, written_out=True)
        case Binary("/", left, right):
            if found := terms_of(left):
                counted = isinstance(right, Call) and right.function in ("COUNT", "COUNTA", "ROWS")
                return replace(found, mean=found.mean or counted)
            return _raised(terms_of(right), -1)
    return _of_call(node)


def _raised(terms: Terms | None, power: float) -> Terms | None:
    return replace(terms, power=terms.power * power) if terms and not terms.product else None


def _addends(node: Node) -> tuple[Node, ...]:
    if isinstance(node, Binary) and node.sign in ("+", "-"):
        return *_addends(node.left), node.right if node.sign == "+" else Unary("-", node.right)
    return (node,)


def _factors(node: Node) -> tuple[Node, ...]:
    if isinstance(node, Binary) and node.sign == "*":
        return *_factors(node.left), node.right
    return (node,)
