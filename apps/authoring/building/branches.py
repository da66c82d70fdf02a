"""What a formula may give, whatever the variant."""

from collections.abc import Iterator

from apps.formulas.functions import FUNCTIONS
from apps.formulas.tree import Binary, Call, Constant, Node, Unary

_ALWAYS_NUMBERS = frozenset(
    {
        "SUM",
        "SUMPRODUCT",
        "PRODUCT",
        "AVERAGE",
        "MIN",
        "MAX",
        "ROUND",
        "ROUNDUP",
        "ROUNDDOWN",
        "LOG",
    }
)


def branches(node: Node) -> Iterator[Node]:
    """The parts that it may end in."""
    match node:
        case Call("IF", (_, then)):
            ends: tuple[Node, ...] = (then, Constant(False))
        case Call("IF" | "CHOOSE", arguments):
            ends = arguments[1:]
        case Call("IFERROR" | "IFNA", arguments):
            ends = arguments
        case Call("IFS", arguments):
            ends = arguments[1::2]
        case Call("SWITCH", arguments):
            ends = arguments[2::2] + (() if len(arguments) % 2 else arguments[-1:])
        case _:
            yield node
            return
    for branch in ends:
        yield from branches(branch)


def calculates(node: Node) -> bool:
    """Whether it surely works out a number, if it gives anything."""
    match node:
        case Binary("+" | "-" | "*" | "/" | "^") | Unary("-"):
            return True
        case Call(name):
            return name in _ALWAYS_NUMBERS or (name in FUNCTIONS and FUNCTIONS[name].numeric)
    return False
