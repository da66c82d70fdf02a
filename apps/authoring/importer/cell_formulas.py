"""A cell's formula, with all that depends on the cell's place worked out."""

from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from django.utils.translation import gettext as _

from apps.authoring.importer import function_traits as traits
from apps.authoring.importer import offsets
from apps.authoring.importer.areas import ACROSS, DOWN, Area, cell_at, hull
from apps.authoring.importer.contents import LAST_COLUMN, LAST_ROW
from apps.authoring.importer.index_sums import plus
from apps.authoring.importer.references import References, Target
from apps.authoring.importer.relative_names import seen_from
from apps.formulas.functions import FUNCTIONS
from apps.formulas.functions.ranges import TAKE_NUMBERS_ONLY
from apps.formulas.limits import MAX_DEPTH, FormulaError
from apps.formulas.parser import check_calls, parse_cell
from apps.formulas.tree import Binary, Call, Constant, Matrix, Name, Node, Reference, Unary, walk
from apps.formulas.values import Error

STRETCH = ":"
"""A call with a range and two places in it: what A1:INDEX(…) becomes."""
_LONG_RANGE = 500


class Use(NamedTuple):
    area: Area
    is_range: bool
    anchored: tuple[bool, bool]
    numbers_only: bool = False
    """As in SUM: neither the order of its cells, nor its texts and empty cells, matter."""


@dataclass(frozen=True, slots=True)
class CellFormula:
    skeleton: Node
    """Reference("2") stands for uses[2], and Name("2") for places[2]."""
    uses: tuple[Use, ...]
    places: tuple[int, ...]
    """Numbers that come from where a cell is, such as ROW()."""
    size: int
    array: Area | None = None
    whole: "CellFormula | None" = None
    """The array formula of which it is one cell."""

    @property
    def copied(self) -> Area | None:
        """The cell that it only repeats."""
        is_copy = isinstance(self.skeleton, Reference) and self.uses[0].area.size == 1
        return self.uses[0].area if is_copy else None


class Wanted(Enum):
    VALUE = "a range gives its cell in the formula's own row or column"
    RANGE = "a range is taken whole, but arithmetic on it is not"
    ARRAY = "everything is taken whole"


def read_cell(references: References, cell: Area) -> dict[Area, CellFormula]:
    """Its formula, or those of all the cells of its array. Raises FormulaError."""
    source = references.book[cell]
    array = Area(cell.sheet, *source.array) if source.array else None
    reading = _Reading(references, array or cell)
    skeleton = reading.node(parse_cell(source.formula), Wanted.ARRAY if array else Wanted.VALUE)
    uses, places, size = reading.clipped_uses(), tuple(reading.places), reading.size
    is_array = _may_be_array(skeleton, uses)
    if not array or array.size == 1:
        first = Call("INDEX", (skeleton, Constant(1.0), Constant(1.0))) if is_array else skeleton
        return {cell: CellFormula(first, uses, places, size)}
    whole = CellFormula(skeleton, uses, places, size)
    references.book.spend(array.size * (1 + len(uses)))
    if is_array:
        skeleton = Call("INDEX", (skeleton, Name(str(len(places))), Name(str(len(places) + 1))))
    formulas = {}
    for one in array.cells():
        within = (one.top - array.top + 1, one.left - array.left + 1)
        formulas[one] = CellFormula(skeleton, uses, places + within, size, array, whole)
    return formulas


def read_range(references: References, text: str) -> CellFormula:
    """A chart's reference. Raises FormulaError."""
    reading = _Reading(references, cell_at(0, 1, 1))
    skeleton = reading.node(parse_cell(text), Wanted.ARRAY)
    return CellFormula(skeleton, reading.clipped_uses(), tuple(reading.places), reading.size)


def _may_be_array(node: Node, uses: tuple[Use, ...]) -> bool:
    match node:
        case Reference(number):
            return uses[int(number)].area.size > 1
        case Unary(_, operand):
            return _may_be_array(operand, uses)
        case Binary(_, left, right):
            return _may_be_array(left, uses) or _may_be_array(right, uses)
        case Call("OFFSET", (*_, height, width)):
            return not height == width == Constant(1.0)
        case Call(name, arguments):
            if name == STRETCH or name in traits.GIVE_ARRAYS:
                return True
            passed = [
                one
                for place, one in enumerate(arguments)
                if place not in FUNCTIONS[name].ranges or name in traits.BRANCHING
            ]
            return any(_may_be_array(one, uses) for one in passed)
    return isinstance(node, Matrix)


class _Reading:
    def __init__(self, references: References, home: Area) -> None:
        self.references, self.home = references, home
        self.uses: list[Use] = []
        self.places: list[int] = []
        self.size = self.depth = 0
        self.counts_blanks = False

    def node(self, node: Node, wanted: Wanted, numbers_only: bool = False) -> Node:
        self.size += 1
        self.depth += 1
        self.references.book.spend(1)
        if self.depth > MAX_DEPTH or self.size > 5_000:
            raise FormulaError(_("The formula has too many levels or terms. Split it into steps."))
        target = self.target(node)
        if isinstance(target, Target):
            result = self.use(target, wanted, numbers_only)
        else:
            result = self.calculation(target, wanted)
        self.depth -= 1
        return result

    def target(self, node: Node) -> Target | Node:
        """The cells that it stands for, or else its formula with a defined name spelt out."""
        for _name in range(20):
            if not isinstance(node, Reference):
                return self.compound_target(node) or node
            if isinstance(found := self.references.find(node.text, self.home), Target):
                return found
            self.references.book.spend(len(found))
            node = seen_from(self.home, parse_cell(found))
        raise FormulaError(_("A defined name refers to itself."))

    def compound_target(self, node: Node) -> Target | None:
        match node:
            case Call("ANCHORARRAY", (Reference(text),)) | Unary("#", Reference(text)):
                if isinstance(anchor := self.references.find(text, self.home), Target):
                    array = self.references.book[anchor.area].array
                    return Target(Area(anchor.area.sheet, *array), True) if array else anchor
            case Call("OFFSET", (Reference() as first, *others)) if len(others) in (2, 3, 4):
                base, arguments, area = self.offset_base(first, others)
                if None not in map(offsets.typed_number, arguments):
                    return Target(area, area.size > 1, base.anchored)
            case Binary(":" | " " as sign, Reference(left), Reference(right)):
                ends = [self.references.find(text, self.home) for text in (left, right)]
                areas = [end.area for end in ends if isinstance(end, Target)]
                if len(areas) == 2 and areas[0].sheet == areas[1].sheet:
                    return Target(hull(areas) if sign == ":" else _overlap(*areas), True)
        return None

    def use(self, target: Target, wanted: Wanted, numbers_only: bool = False) -> Node:
        area, home = target.area, self.home
        if wanted is Wanted.VALUE and area.size > 1:
            row = home.top if area.height > 1 else area.top
            column = home.left if area.width > 1 else area.left
            if not area.holds(cell := cell_at(area.sheet, row, column)):
                raise FormulaError(
                    _(
                        "A range stands where one value is needed. "
                        "Enter it as an array formula, with Ctrl+Shift+Enter."
                    )
                )
            target = Target(cell)
        self.uses.append(Use(*target, numbers_only and target.is_range))
        return Reference(str(len(self.uses) - 1))

    def calculation(self, node: Node, wanted: Wanted) -> Node:
        inner = Wanted.ARRAY if wanted is Wanted.ARRAY else Wanted.VALUE
        match node:
            case Unary("@", operand) | Call("SINGLE", (operand,)):
                return self.node(operand, Wanted.VALUE)
            case Unary("+", operand):
                return self.node(operand, inner)
            case Unary("-" | "%" as sign, operand):
                return Unary(sign, self.node(operand, inner))
            case Binary(":", left, right):
                return self.stretch(left, right)
            case Binary(sign, left, right) if sign in FUNCTIONS:
                return Binary(sign, self.node(left, inner), self.node(right, inner))
            case Call("ROW" | "COLUMN" | "ROWS" | "COLUMNS"):
                return self.position(node, wanted) or self.call(node, wanted)
            case Call("OFFSET", (first, *others)) if len(others) in (2, 3, 4):
                return self.offset(first, others, inner)
            case Call():
                return self.call(node, wanted)
            case Constant(value) if value is not Error.REF:
                return node
            case Matrix():
                return node
        raise _unsupported_reference()

    def call(self, node: Call, wanted: Wanted) -> Node:
        name = node.function
        if name in traits.VOLATILE:
            message = _("%(function)s can give another result each time that Excel calculates.")
            raise FormulaError(message % {"function": name})
        if name in traits.CALENDAR and self.references.book.contents.dates_from_1904:
            raise FormulaError(
                _("The workbook counts dates from 1904. Switch that off in Excel’s options.")
            )
        check_calls(Call(name, (Constant(None),) * len(node.arguments)))
        self.counts_blanks |= name == "COUNTBLANK"
        numbers_only = name in TAKE_NUMBERS_ONLY
        arguments = []
        for place, argument in enumerate(node.arguments):
            if wanted is Wanted.ARRAY:
                inner: Wanted = wanted
            elif name in traits.BRANCHING:
                inner = wanted if place else Wanted.VALUE
            elif place in FUNCTIONS[name].ranges:
                inner = Wanted.ARRAY if name in traits.TAKE_ARRAYS else Wanted.RANGE
            else:
                inner = Wanted.VALUE
            arguments.append(self.node(argument, inner, numbers_only))
        return Call(name, tuple(arguments))

    def position(self, node: Call, wanted: Wanted) -> Node | None:
        target = self.target(node.arguments[0]) if node.arguments else Target(self.home)
        if not isinstance(target, Target):
            return None
        area, way = target.area, DOWN if node.function.startswith("ROW") else ACROSS
        start, length = area.top if way == DOWN else area.left, area.length(way)
        if node.function.endswith("S") or length == 1 or wanted is not Wanted.ARRAY:
            self.places.append(length if node.function.endswith("S") else start)
            return Name(str(len(self.places) - 1))
        sizes = (length, 1, start) if way == DOWN else (1, length, start)
        return self.call(Call("SEQUENCE", tuple(Constant(float(n)) for n in sizes)), wanted)

    def offset_base(self, first: Node, others: list[Node]) -> tuple[Target, list[Node], Area]:
        self.depth += 10  # A defined name may be its own base.
        base = self.target(first) if self.depth <= MAX_DEPTH else None
        self.depth -= 10
        if isinstance(base, Target):
            arguments = offsets.in_full(base.area, others)
            if area := offsets.typed_part(base.area, arguments):
                return base, arguments, area
        raise _unsupported_reference()

    def offset(self, first: Node, others: list[Node], wanted: Wanted) -> Node:
        """Of all the cells that it may reach, and counted from the first of them."""
        base, arguments, start = self.offset_base(first, others)
        area = self.references.reaches.reach(start, arguments, self.home)
        self.uses.append(Use(area, True, (True, True)))
        whole, nodes = Reference(str(len(self.uses) - 1)), []
        gaps = (base.area.top - area.top, base.area.left - area.left, None, None)
        for place, (argument, gap) in enumerate(zip(arguments, gaps, strict=True)):
            typed = offsets.typed_number(argument)
            node = self.node(argument, wanted) if typed is None else Constant(float(typed))
            if _may_be_array(node, tuple(self.uses)):
                raise _unsupported_reference()
            if gap is not None and any(map(_may_give_fraction, walk(node))):
                node = Call("TRUNC", (node,))
            if gap is not None and not base.anchored[place] and (typed is None or gap + typed):
                # Filled down, the base moves through the same cells.
                self.places.append(gap + 1)
                node = plus(Binary("+", Name(str(len(self.places) - 1)), node), -1)
            elif gap is not None:
                node = plus(node, gap)
            nodes.append(node)
        return Call("OFFSET", (whole, *nodes))

    def stretch(self, left: Node, right: Node) -> Node:
        (start, first), (end, last) = self.end(left), self.end(right)
        area = Area(start.sheet, start.top, start.left, end.bottom, end.right)
        if end.sheet != start.sheet or min(area.height, area.width) != 1:
            raise _unsupported_reference()
        row, column = self.references.filled_end(area, self.home)
        way = DOWN if area.width == 1 else ACROSS
        offset = end.top - start.top if way == DOWN else end.left - start.left
        area = _clipped(area, row, column)
        self.uses.append(Use(area, True, (True, True)))
        return Call(STRETCH, (Reference(str(len(self.uses) - 1)), first, plus(last, offset)))

    def end(self, node: Node) -> tuple[Area, Node]:
        """A row or a column, and a place in it."""
        place: Node = Constant(1.0)
        if isinstance(node, Call) and node.function == "INDEX" and len(node.arguments) in (2, 3):
            places = [one for one in node.arguments[1:] if one not in (place, Constant(None))]
            if len(places) > 1:
                raise _unsupported_reference()
            node, place = node.arguments[0], self.node((*places, place)[0], Wanted.VALUE)
        target = self.target(node)
        if not isinstance(target, Target) or min(target.area.height, target.area.width) > 1:
            raise _unsupported_reference()
        return target.area, place

    def clipped_uses(self) -> tuple[Use, ...]:
        """Long ranges end where their cells do, and those that were of one size stay so."""
        if self.counts_blanks:
            return tuple(self.uses)
        rows: dict[int, int] = {}
        columns: dict[int, int] = {}
        for area in (use.area for use in self.uses):
            if max(area.height, area.width) > _LONG_RANGE:
                row, column = self.references.filled_end(area, self.home)
                rows[area.height] = max(rows.get(area.height, 0), row - area.top)
                columns[area.width] = max(columns.get(area.width, 0), column - area.left)
        uses = []
        for use in self.uses:
            area = use.area
            row = area.top + rows[area.height] if area.height > _LONG_RANGE else LAST_ROW
            column = area.left + columns[area.width] if area.width > _LONG_RANGE else LAST_COLUMN
            uses.append(use._replace(area=_clipped(area, row, column)))
        return tuple(uses)


def _may_give_fraction(node: Node) -> bool:
    match node:
        case Constant(float(number)):
            return not number.is_integer()
        case Call(name):
            return name not in traits.COUNTING | traits.WHOLE
    return isinstance(node, Binary) and node.sign in ("/", "^")


def _clipped(area: Area, row: int, column: int) -> Area:
    bottom, right = max(area.top, min(area.bottom, row)), max(area.left, min(area.right, column))
    return area._replace(bottom=bottom, right=right)


def _overlap(one: Area, other: Area) -> Area:
    top, left = max(one.top, other.top), max(one.left, other.left)
    area = Area(one.sheet, top, left, min(one.bottom, other.bottom), min(one.right, other.right))
    if min(area.height, area.width) < 1:
        raise _unsupported_reference()
    return area


def _unsupported_reference() -> FormulaError:
    return FormulaError(
        _("It refers to deleted cells, or to cells in a way that is not supported.")
    )
