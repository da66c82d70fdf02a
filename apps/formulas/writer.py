"""A tree as the text that `parser` reads back."""

from contextlib import suppress

from apps.formulas.limits import FormulaError
from apps.formulas.parser import parse, readings
from apps.formulas.tree import (
    Binary,
    Call,
    Constant,
    Indexed,
    Matrix,
    Name,
    Node,
    Reference,
    Span,
    Unary,
)
from apps.formulas.values import Cell, Error

_BINDING = {"&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5}
_COMPARISON, _PER_CENT, _NEGATION, _WHOLE = 1, 6, 7, 8


def write(node: Node, mark: str = ".") -> str:
    """Without the leading =. With a decimal comma for `mark`, semicolons separate the values."""
    text = _written(node, mark, ", " if mark == "." else "; ")
    if mark != "." and "," in text:
        with suppress(FormulaError):
            # LOG(0,5) could be read in two ways, so it keeps its point.
            if readings(text) != [parse(write(node))]:
                return _written(node, ".", "; ")
    return text


def _written(node: Node, mark: str, separator: str) -> str:
    def inner(child: Node, least: int = 0) -> str:
        text = _written(child, mark, separator)
        return f"({text})" if binding(child) < least else text

    match node:
        case Constant(value):
            return _constant(value, mark)
        case Matrix(rows):
            # Between braces, both spellings keep the point.
            lines = ("\\".join(_constant(value, ".") for value in row) for row in rows)
            return "{" + ";".join(lines) + "}"
        case Name(text) | Reference(text):
            return text
        case Span(first, last):
            return f"{inner(first)}:{inner(last)}"
        case Indexed(name, indices):
            return f"{name}[{separator.join(map(inner, indices))}]"
        case Call(function, arguments):
            return f"{function}({separator.join(map(inner, arguments))})"
        case Unary(sign, operand):
            text = inner(operand, binding(node))
            return text + sign if sign == "%" else sign + text
        case Binary(sign, left, right):
            spaced = f" {sign} " if binding(node) <= _BINDING["+"] else sign
            return inner(left, binding(node)) + spaced + inner(right, binding(node) + 1)


def binding(node: Node) -> int:
    """How tightly it holds together. In Excel, a leading minus binds closer than a power."""
    if isinstance(node, Binary):
        return _BINDING.get(node.sign, _COMPARISON)
    if isinstance(node, Unary):
        return _PER_CENT if node.sign == "%" else _NEGATION
    return _WHOLE


def _constant(value: Cell, mark: str) -> str:
    if isinstance(value, Error):
        return value.value
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"'
    if isinstance(value, float):
        return repr(value).removesuffix(".0").replace(".", mark)
    return "" if value is None else str(value).upper()
