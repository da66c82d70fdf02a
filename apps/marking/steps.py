"""The parts that a task is declared from."""

import inspect
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias, TypeVar

from apps.marking.quantities import Array, Quantity
from apps.marking.units import Text, Unit

Function = TypeVar("Function", bound=Callable[..., Any])

WEAK_MISTAKES: set[str] = set()
"""Names that a wrong number can get by chance. Every `Step.mistake_if` adds its own."""


class Formula:
    """A pure function whose parameters name the inputs and earlier steps that it needs."""

    def __init__(self, function: Callable[..., Any], **names: str) -> None:
        """`names` maps parameters to other values of the graph, so a function can be reused."""
        ready = function if isinstance(function, Formula) else None
        self.function: Callable[..., Any] = ready.function if ready else function
        parameters = ready.needs if ready else inspect.signature(function).parameters
        self.needs: tuple[str, ...] = tuple(names.get(name, name) for name in parameters)

    @classmethod
    def of(cls, function: Callable[..., Any], needs: Iterable[str]) -> "Formula":
        """For a function that takes these values in order. It may stand wherever a function may."""
        formula = cls(function)
        formula.needs = tuple(needs)
        return formula

    def __call__(self, lookup: Callable[[str], Any]) -> Any:
        return self.function(*map(lookup, self.needs))


@dataclass(frozen=True, eq=False)
class Axis:
    """What a table's rows or columns stand for.

    Students see it before they answer, so `values` may need the inputs and helpers made of them,
    but no step. Without `values` the lines are numbered from 1.
    """

    title: Text
    values: Callable[..., Any] | None = None
    symbol: str = ""
    unit: Unit | None = None


@dataclass(frozen=True)
class Precision:
    """How a step departs from the usual rules of matching."""

    decimals: int | None = None
    """Asks for this many decimals instead of all the usual rules."""
    also_decimals: int | None = None
    """Also accepts the value rounded to this many decimals."""
    also_relative: float = 0.0
    """Also accepts this relative error."""


@dataclass(frozen=True)
class Terms:
    """A worked formula that repeats `term` for each element of some lists, as in λ₁ + λ₂ + λ₃."""

    term: str
    joiner: str = "+"
    before: str = ""
    after: str = ""


@dataclass(frozen=True)
class CellWorking:
    """A worked formula that picks its own cells out of the values that it names."""

    pieces: Callable[[int, Callable[[str, int], str]], Sequence[str]]
    """Takes the place of the cell to work, and a function from a name and a place to TeX."""


Working: TypeAlias = "str | Terms | CellWorking | Callable[..., str | Sequence[str]]"


@dataclass(frozen=True)
class Reading:
    """Another formula that earns full marks. Its note gives the preferred form."""

    name: str
    formula: Formula
    note: Text = ""


@dataclass(frozen=True)
class Mistake:
    """A wrong formula, with a hint that never gives the value."""

    name: str
    formula: Formula
    label: Text
    hint: Text


@dataclass(frozen=True)
class Parts:
    """The terms of a sum or the factors of a product, as numbers: see `Step.sum_of`."""

    formula: Formula
    product: bool = False
    power: float = 1.0
    mean: bool = False


@dataclass(frozen=True)
class Recurrence:
    """Steps whose cells build on one another, as a row does on the row above."""

    keys: tuple[str, ...]
    work: Callable[[Mapping[str, Array], Sequence[Any]], dict[str, Array]]
    """Takes what is written in some of them, flat and with nan for a gap, and the values that the
    step's formula needs. Gives every cell of each, as worked from the written cells it reads."""


@dataclass(eq=False)
class Step:
    key: str
    compute: Formula
    title: Text
    quantity: Quantity
    symbol: str = ""
    formula: str = ""
    """TeX, printed after the symbol and an equals sign."""
    working: "Working | None" = None
    """The formula with `$name` where a number goes; a table gives its first cell."""
    unit: Unit | None = None
    rows: Axis | None = None
    columns: Axis | None = None
    precision: Precision = Precision()
    note: Text = ""
    provided: bool = False
    binding: bool = False
    """Has several right answers, and later steps are marked for the one that the student gave."""
    weight: float = 1.0
    when: Formula | None = None
    """Whether the step applies to a variant's inputs."""
    names: dict[str, str] = field(default_factory=dict)
    readings: list[Reading] = field(default_factory=list)
    allowances: list[Reading] = field(default_factory=list)
    mistakes: list[Mistake] = field(default_factory=list)
    stand_ins: dict[frozenset[str], "Step"] = field(default_factory=dict)
    mistake_tests: list[Mistake] = field(default_factory=list)
    """Those of `mistake_if`, whose formulas give truth values."""
    parts: Parts | None = None
    total: Formula | None = None
    recipe: Text = ""
    """How to do it in a spreadsheet, a paragraph to a line. Backticks hold what is to be typed."""
    substeps: list["Step"] = field(default_factory=list)
    optional: bool = False
    """Whether this is a substep: see `StepGraph.substep`."""
    defined: Formula | None = None
    """Whether its method suits the variant. If not, it is not shown, and is null in the key."""
    own_formula: Formula | None = None
    """Of the inputs alone: whole equations in letters, shown in place of `formula`."""
    recurrence: Recurrence | None = None
    may_lose_digits: bool = False
    """Has the marker find out what error its operands force on it: see `lost_digits`."""
    measured: bool = False
    """The student enters the one input that it needs, within the bounds of its quantity."""

    def when_off(self, *keys: str, **changes: Any) -> "Step":
        """Declares a changed copy that replaces this step when all `keys` are switched off."""
        copy = replace(self, stand_ins={}, **changes)
        self.stand_ins[frozenset(keys)] = copy
        return copy

    def without(self, off: Collection[str]) -> "Step":
        """The `when_off` copy that covers most of the steps that are `off`, or else this step."""
        fitting = [keys for keys in self.stand_ins if keys.issubset(off)]
        return self.stand_ins[max(fitting, key=len)] if fitting and self.key not in off else self

    def reading(self, name: str, note: Text = "") -> Callable[[Function], Function]:
        """Declares an accepted reading."""

        def declare(function: Function) -> Function:
            self.readings.append(Reading(name, Formula(function, **self.names), note))
            return function

        return declare

    def route(self, function: Function) -> Function:
        """Declares another way to the same value, so that errors are followed along it too."""
        return self.reading("")(function)

    def allows(self, name: str, note: Text = "") -> Callable[[Function], Function]:
        """Declares a test of `answer` for a step that has several right answers.

        The test may also take `tolerance`, and returns one truth value for each cell.
        """

        def declare(function: Function) -> Function:
            self.allowances.append(Reading(name, Formula(function, **self.names), note))
            return function

        return declare

    def mistake(self, name: str, label: Text, hint: Text) -> Callable[[Function], Function]:
        """Declares a named mistake."""

        def declare(function: Function) -> Function:
            self.mistakes.append(Mistake(name, Formula(function, **self.names), label, hint))
            return function

        return declare

    def mistake_if(self, name: str, label: Text, hint: Text) -> Callable[[Function], Function]:
        """Declares a named mistake that has no one formula, as a test of `answer`.

        The test may also take `tolerance`, and returns one truth value for each cell. It is asked
        only about wrong cells that no formula explains.
        """

        def declare(function: Function) -> Function:
            self.mistake_tests.append(Mistake(name, Formula(function, **self.names), label, hint))
            WEAK_MISTAKES.add(name)
            return function

        return declare

    def sum_of(self, terms: Callable[..., Any], *, power: float = 1, mean: bool = False) -> None:
        """Declares the step proportional to a `power` of a sum, so that a lost term is named.

        A table's terms run along a last axis. A `mean` is divided by their number.
        """
        self.parts = Parts(Formula(terms, **self.names), power=power, mean=mean)

    def product_of(self, factors: Callable[..., Any]) -> None:
        """Declares the step proportional to a product, so that a lost factor is named."""
        self.parts = Parts(Formula(factors, **self.names), product=True)

    def adds_up_to(self, total: Callable[..., Any]) -> None:
        """Declares the total of a table of counts."""
        self.total = Formula(total, **self.names)
