"""A formula as a tree."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from apps.formulas.values import Cell

ROW, COLUMN = "i", "j"
"""In a table's formula, these names hold the place of the cell, counted from 1."""


@dataclass(frozen=True, slots=True, eq=False)
class Constant:
    value: Cell
    """None is an argument left out."""

    # Python takes 1.0 and True to be equal.
    def __eq__(self, other: object) -> bool:
        return isinstance(other, Constant) and repr(self.value) == repr(other.value)

    def __hash__(self) -> int:
        return hash(self.value)


@dataclass(frozen=True, slots=True, eq=False)
class Matrix:
    """Constants in braces."""

    rows: tuple[tuple[Cell, ...], ...]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Matrix) and repr(self.rows) == repr(other.rows)

    def __hash__(self) -> int:
        return hash(self.rows)


@dataclass(frozen=True, slots=True)
class Name:
    name: str


@dataclass(frozen=True, slots=True)
class Reference:
    """What a workbook's formula points at, as it is written there. It cannot be evaluated."""

    text: str


@dataclass(frozen=True, slots=True)
class Span:
    """An index such as 2:i, with both ends included."""

    first: "Node"
    last: "Node"


@dataclass(frozen=True, slots=True)
class Indexed:
    """Part of a table: t[i], t[1:i] or t[i, 2]. One index counts along a single row or column."""

    name: str
    indices: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Unary:
    sign: str
    operand: "Node"


@dataclass(frozen=True, slots=True)
class Binary:
    sign: str
    left: "Node"
    right: "Node"


@dataclass(frozen=True, slots=True)
class Call:
    function: str
    """In English capitals, without a file's prefix such as _xlfn."""
    arguments: tuple["Node", ...]


Node: TypeAlias = Constant | Matrix | Name | Reference | Span | Indexed | Unary | Binary | Call


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Span(first, second) | Binary(_, first, second):
            return first, second
        case Unary(_, operand):
            return (operand,)
        case Indexed(_, inner) | Call(_, inner):
            return inner
    return ()


def with_children(node: Node, change: Callable[[Node], Node]) -> Node:
    match node:
        case Span(first, last):
            return Span(change(first), change(last))
        case Binary(sign, left, right):
            return Binary(sign, change(left), change(right))
        case Unary(sign, operand):
            return Unary(sign, change(operand))
        case Indexed(name, inner) | Call(name, inner):
            return type(node)(name, tuple(map(change, inner)))
    return node


def walk(node: Node) -> Iterator[Node]:
    """Every node, from left to right, each before its children."""
    waiting = [node]
    while waiting:
        yield (one := waiting.pop())
        waiting += reversed(children(one))


def names_in(node: Node) -> list[str]:
    """In the order of first use, with ROW and COLUMN if they are used."""
    return list(dict.fromkeys(one.name for one in walk(node) if isinstance(one, Name | Indexed)))


def renamed(node: Node, names: Mapping[str, str]) -> Node:
    node = with_children(node, lambda child: renamed(child, names))
    if isinstance(node, Indexed):
        return Indexed(names.get(node.name, node.name), node.indices)
    return Name(names.get(node.name, node.name)) if isinstance(node, Name) else node


def ends_of(index: Node) -> tuple[Node, ...]:
    return (index.first, index.last) if isinstance(index, Span) else (index,)
