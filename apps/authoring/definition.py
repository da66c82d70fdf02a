"""An instructor's task as data: what is imported, edited, stored and exported.

A definition may be unfinished. These models check only its form; `problems` says what stops it
from becoming a task. Formulas refer to inputs and steps by key, as `formulas.writer` spells them.
"""

from collections.abc import Iterator
from typing import Annotated, Literal, TypeAlias

from pydantic import BaseModel, ConfigDict, Field, StrictBool, StringConstraints

from apps.authoring import limits
from apps.formulas.limits import MAX_LENGTH
from apps.tasks.syllabus import WorkKind

FORMAT = 1

Language: TypeAlias = Literal["uk", "en"]
Line = Annotated[str, StringConstraints(max_length=limits.LONGEST_LINE)]
Words: TypeAlias = dict[Language, Line]
"""One language is enough: a reader of the other gets it as it is. `$…$` holds TeX."""
Passage: TypeAlias = dict[
    Language, Annotated[str, StringConstraints(max_length=limits.LONGEST_PASSAGE)]
]
"""Paragraphs, with an empty line between them. `![caption](NAME)` on its own is a picture."""
Key = Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9_]{0,39}$")]
FormulaText = Annotated[str, StringConstraints(max_length=MAX_LENGTH)]
Extent = Annotated[int, Field(ge=1, le=limits.MAX_CELLS)]
Constant: TypeAlias = StrictBool | float | Line | None
Given: TypeAlias = Constant | list[Constant] | list[list[Constant]]


class Record(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, defer_build=True)


class Fixed(Record):
    kind: Literal["fixed"] = "fixed"


class Range(Record):
    """Each of the input's numbers is drawn from low, low + step, … high."""

    kind: Literal["range"] = "range"
    low: float
    high: float
    step: float = Field(gt=0)
    ascending: bool = False


class Around(Record):
    """Each of the input's numbers is drawn near its own, in its own decimals. See `scatter`."""

    kind: Literal["around"] = "around"
    share: float = Field(gt=0, le=0.9)


class OneOf(Record):
    """Each of the input's numbers is drawn from these."""

    kind: Literal["list"] = "list"
    values: list[float] = Field(min_length=1, max_length=limits.MAX_VARIANTS)


class FromTable(Record):
    """Its values are in `Definition.variants`."""

    kind: Literal["table"] = "table"


class Measured(Record):
    """The student enters their own, within these bounds, and the key follows from it."""

    kind: Literal["measured"] = "measured"
    low: float
    high: float


Source: TypeAlias = Fixed | Range | Around | OneOf | FromTable | Measured
DRAWN = {"range", "around", "list"}
"""The kinds of source that give a new variant new values."""


class Quantity(Record):
    """What inputs and steps have in common."""

    key: Key
    """Never changes: answers and variants are stored by it. See `keys.new_key`."""
    name: Line = ""
    """What the author types in a formula, in any alphabet. Without one, the key."""
    title: Words = {}
    symbol: Line = ""
    """TeX."""
    unit: Words = {}
    cells: Line = ""
    """Where it stood in the workbook: Sheet!B2:B9, the sheet's name without quotes."""
    across: bool = False
    """A list is a column, unless it ran across a row. That matters to matrices."""
    table: Words = {}
    """Lists of one length with the same title here are the columns of one table."""


class Input(Quantity):
    value: Given = 0.0
    """The workbook's own. It fixes the shape, and stands in where a variant gives none."""
    source: Source = Field(default_factory=Fixed, discriminator="kind")


class Piece(Record):
    """Cells of a table that have a formula of their own, such as its first row."""

    rows: tuple[Extent, Extent]
    """The first and the last, from 1. Of a list, its places."""
    columns: tuple[Extent, Extent] = (1, 1)
    formula: FormulaText


class Accepted(Record):
    """Another formula that earns full marks. Without a note, another way to the same value."""

    formula: FormulaText
    note: Words = {}


class NamedMistake(Record):
    key: Key
    formula: FormulaText
    label: Words = {}
    hint: Words = {}


class Option(Record):
    value: Constant
    """What the formula gives for this answer."""
    label: Words = {}


class Step(Quantity):
    formula: FormulaText = ""
    shape: tuple[()] | tuple[Extent] | tuple[Extent, Extent] = ()
    """A table's formula gives either the whole of it, or the cell in row i and column j."""
    pieces: list[Piece] = Field(default=[], max_length=limits.MAX_PIECES)
    role: Literal["asked", "provided", "hidden"] = "asked"
    kind: Literal["number", "positive", "probability", "count", "yes_no", "choice"] = "number"
    options: list[Option] = Field(default=[], max_length=limits.MAX_OPTIONS)
    decimals: int | None = Field(default=None, ge=0, le=12)
    """Asks for this many decimals, in place of the usual rules."""
    tolerance: float = Field(default=0.0, ge=0, le=0.5)
    """A relative error that is accepted besides the assignment's own."""
    weight: float = Field(default=1.0, ge=0, le=100)
    note: Words = {}
    row_labels: Key | None = None
    """A list, known before any answer, whose values head the rows."""
    skipped_labels: int = Field(default=0, ge=0, le=limits.MAX_CELLS)
    """How many of them come before its first row. Those after its last are not used either."""
    column_labels: Key | None = None
    accepted: list[Accepted] = Field(default=[], max_length=limits.MAX_OPTIONS)
    mistakes: list[NamedMistake] = Field(default=[], max_length=limits.MAX_OPTIONS)
    lead: Passage = {}
    """What the report says ahead of its formula."""

    def formulas(self) -> list[str]:
        """Those that give its value."""
        return [self.formula, *(piece.formula for piece in self.pieces)]


class Series(Record):
    name: Words = {}
    x: FormulaText = ""
    """Without one, the points are numbered from 1."""
    y: FormulaText


class Chart(Record):
    key: Key
    kind: Literal["scatter", "line", "column"] = "line"
    title: Words = {}
    x_label: Words = {}
    y_label: Words = {}
    log_x: bool = False
    log_y: bool = False
    series: list[Series] = Field(default=[], max_length=limits.MAX_SERIES)


class Section(Record):
    title: Words = {}
    items: list[Key] = []
    """Steps and charts, as they are shown. Those in no section follow the last one's."""
    prose: Passage = {}
    """Opens the section in the report."""


class Condition(Record):
    """A formula of inputs and steps that must be true in every variant."""

    formula: FormulaText
    note: Words = {}


class Texts(Record):
    title: Words = {}
    aim: Passage = {}
    statement: Passage = {}
    theory: Passage = {}
    procedure: Passage = {}
    """A step to a line."""
    questions: Passage = {}
    """A question to a line."""
    conclusions: Passage = {}
    """What the student's conclusions should cover."""
    summary: Passage = {}
    """Closes the report's calculation. Here and in its other prose, {KEY} prints a value."""


class Picture(Record):
    """Re-encoded by `pictures`, so that it holds nothing but pixels."""

    png: Annotated[str, StringConstraints(max_length=limits.MAX_PICTURE_BYTES * 4 // 3 + 4)]
    """In base64."""


class Finding(Record):
    """What the import tells the author about some cells, in the language of the import."""

    cells: Line
    cause: Annotated[str, StringConstraints(max_length=limits.LONGEST_PASSAGE)]
    numbers: list[float] = Field(default=[], max_length=limits.MAX_OPTIONS)
    """The typed constants that it is about. It holds while a formula still has them."""


class Definition(Record):
    format: Literal[1] = 1
    kind: WorkKind = WorkKind.LAB
    number: int = Field(default=1, ge=1, le=99)
    texts: Texts = Field(default_factory=Texts)
    inputs: list[Input] = Field(default=[], max_length=limits.MAX_QUANTITIES)
    steps: list[Step] = Field(default=[], max_length=limits.MAX_QUANTITIES)
    charts: list[Chart] = Field(default=[], max_length=limits.MAX_CHARTS)
    sections: list[Section] = Field(default=[], max_length=limits.MAX_SECTIONS)
    conditions: list[Condition] = Field(default=[], max_length=limits.MAX_OPTIONS)
    variants: dict[Extent, dict[Key, Given]] = Field(default={}, max_length=limits.MAX_VARIANTS)
    """By number: the values of the inputs that come from a table."""
    pictures: dict[Key, Picture] = Field(default={}, max_length=limits.MAX_PICTURES)
    left_out: list[Finding] = []
    warnings: list[Finding] = []
    """Constants typed into formulas, and pasted results."""

    def quantities(self) -> Iterator[Input | Step]:
        yield from self.inputs
        yield from self.steps
