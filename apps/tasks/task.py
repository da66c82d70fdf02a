"""A task of the catalogue: its steps, with the texts, figures and variants that go with them."""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from operator import itemgetter
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from django.utils.translation import gettext as _

from apps.figures.chart import Chart
from apps.figures.illustration import Illustration
from apps.marking.graph import Solution, StepGraph
from apps.marking.inputs import Inputs, invalid
from apps.marking.numbers import quoted
from apps.marking.quantities import Array
from apps.marking.steps import Formula, Function, Step
from apps.marking.units import Text, Unit
from apps.marking.version import MARKING_VERSION, Versions
from apps.tasks.folders import files_of
from apps.tasks.syllabus import Syllabus

if TYPE_CHECKING:
    from apps.tasks.prose import Prose


@dataclass(frozen=True)
class Point:
    """A part of a task that gets conclusions of its own."""

    step: str
    """The key of a step. Its section gives the heading and the results; texts are stored by it."""
    prompt: Text


@dataclass(frozen=True)
class Texts:
    """`$...$` and `$$...$$` hold TeX everywhere but in the title."""

    title: Text
    aim: Text
    statement: Text
    theory: Sequence["Text | Illustration"]
    procedure: Sequence[Text]
    questions: Sequence[Text]
    conclusions: Text
    """What the student's conclusions should cover."""
    points: Sequence[Point] = ()
    """Written about one by one, ahead of the conclusions on the whole task."""
    drawing: str = ""
    """The template of a picture that closes the theory."""
    full_statement: Sequence["Text | Illustration"] = ()
    """The statement in paragraphs and pictures, for where there is room for them."""
    png: Callable[[str], bytes | None] | None = None
    """Finds an illustration's file by its digest."""

    @property
    def statement_parts(self) -> Sequence["Text | Illustration"]:
        return self.full_statement or [self.statement] * bool(self.statement)


@dataclass(frozen=True)
class PrintedVariant:
    number: int
    inputs: dict[str, Any]
    note: str = ""
    """Which printed cell is doubtful; shown to instructors through gettext."""
    generated: bool = False
    """Stored to make up the numbers where the guide prints too few."""


@dataclass(frozen=True)
class GeneratorOption:
    """An option of a generator that instructors may set: a list of one choice for each label."""

    labels: Sequence[Text]
    options: Mapping[str, Text]


@dataclass(frozen=True)
class RawValues:
    """Raw measurements, none negative, from which the variant editor can make the task's inputs."""

    label: Text
    help: Text
    unit: Unit | None
    to_inputs: Callable[[Array], dict[str, Any]]
    """Gives some or all of the inputs. Raises InputError."""


@dataclass(frozen=True)
class Layer:
    formula: Formula
    reveals: tuple[str, ...] | None = None


@dataclass(eq=False)
class Figure:
    """A chart or a table, assembled from whichever of its layers the viewer may see."""

    title: Text
    assemble: Callable[[list[Any]], Any]
    names: dict[str, str] = field(default_factory=dict)
    when: Formula | None = None
    layers: list[Layer] = field(default_factory=list)

    def own(self, function: Function) -> Function:
        """A layer drawn from the inputs and the student's own answers."""
        self.layers.append(Layer(Formula(function, **self.names)))
        return function

    def true(self, *reveals: str) -> Callable[[Function], Function]:
        """A layer drawn from true values, held back until the steps it `reveals` are right."""

        def declare(function: Function) -> Function:
            keys = tuple(self.names.get(key, key) for key in reveals)
            self.layers.append(Layer(Formula(function, **self.names), keys))
            return function

        return declare


@dataclass(frozen=True)
class Section:
    """A heading of the lab page and of the report, with what stands under it."""

    title: Text
    items: tuple[Step | Figure, ...]


class Task(StepGraph):
    usable = True
    """False for what stands in for a stored task that can no longer be built."""

    def __init__(
        self,
        id: str,
        syllabus: Syllabus,
        number: int,
        inputs: type[Inputs],
        texts: Texts,
        version: int = 1,
    ) -> None:
        """Raise `version` with any change to the task's keys or marks."""
        super().__init__(inputs)
        self.id, self.syllabus, self.number, self.texts = id, syllabus, number, texts
        self.version = version
        self.title = texts.title
        self.kind = syllabus.kind
        self.sections: list[Section] = []
        self.draw: Callable[..., dict[str, Any] | None] | None = None
        self.draws_at_random = True
        """If not, `draw` picks among its author's own figures, which are never rejected."""
        self.prose: Prose | None = None
        """For a task without a report.py."""
        self.generator_options: dict[str, GeneratorOption] = {}
        """By the name of the generator's parameter."""
        self.raw_values: RawValues | None = None
        self.references: tuple[str, ...] = ()
        """The slugs of the tables in `tasks.references` that a student needs."""
        self.degeneracies: dict[str, Formula] = {}
        self.cautions: dict[str, Formula] = {}

    def __repr__(self) -> str:
        return f"<Task {self.id}>"

    @property
    def versions(self) -> Versions:
        """Those that mark an attempt made now."""
        return Versions(self.version, MARKING_VERSION)

    @property
    def has_practice(self) -> bool:
        """Not with measurements: students could enter their own, and open the solution for them."""
        return bool(self.draw) and not self.measurements

    def section(self, title: Text, *items: Step | Figure) -> None:
        known = {*self.inputs.model_fields, *self.steps, *self.helpers}
        for layer in (one for item in items if isinstance(item, Figure) for one in item.layers):
            # With a misspelt key, a true curve could be shown before its step is answered.
            unknown = (set(layer.reveals or ()) - set(self.steps)) | (
                set(layer.formula.needs) - known
            )
            if unknown:
                raise TypeError(f"A figure of {self.id} names {sorted(unknown)}, which it lacks")
        self.sections.append(Section(title, items))

    def section_of(self, key: str) -> Section:
        """The section in which that step stands."""
        return next(one for one in self.sections if self.steps[key] in one.items)

    def generator(self, function: Function) -> Function:
        """Declares how to draw tidy inputs from a NumPy generator; None asks for another draw."""
        self.draw = function
        return function

    def degenerate(self, function: Function) -> Function:
        """Declares a test, on any values of the graph, that rejects a generated variant."""
        self.degeneracies[function.__name__.strip("_")] = Formula(function)
        return function

    def caution(self, function: Function) -> Function:
        """Declares a check that a variant makes sense, on any values of the graph.

        It returns None, or a sentence that warns the instructor. The generator rejects such a draw.
        """
        self.cautions[function.__name__.strip("_")] = Formula(function)
        return function

    def cautions_for(self, solution: Solution) -> dict[str, Text]:
        with np.errstate(all="ignore"):
            found = {name: check(solution.value) for name, check in self.cautions.items()}
        return {name: text for name, text in found.items() if text}

    @property
    def variants_path(self) -> Path:
        return files_of(self.syllabus.id, self.id).variants

    @cached_property
    def variants(self) -> dict[int, PrintedVariant]:
        path = self.variants_path
        printed = json.loads(path.read_text(encoding="utf-8")) if path.exists() else []
        return {variant["number"]: PrintedVariant(**variant) for variant in printed}

    @property
    def stored_inputs(self) -> dict[int, dict[str, Any]]:
        return {number: variant.inputs for number, variant in self.variants.items()}

    @property
    def example_inputs(self) -> dict[str, Any] | None:
        path = files_of(self.syllabus.id, self.id).example
        return json.loads(path.read_text(encoding="utf-8"))["inputs"] if path.exists() else None

    def to_store(self, inputs: Inputs) -> dict[str, Any]:
        """A generated variant as JSON."""
        return inputs.model_dump(mode="json", exclude_defaults=True)

    def variant(self, number: object) -> PrintedVariant:
        """The variant of that number, which may be any text. Raises InputError."""
        by_text = {str(key): variant for key, variant in self.variants.items()}
        if (text := str(number).strip().removesuffix(".0")) in by_text:
            return by_text[text]
        message = _("%(task)s has no variant “%(number)s”; its variants are 1 to %(last)d")
        details = {"task": self.id, "number": quoted(text), "last": len(self.variants)}
        raise invalid("variant", message % details)


def figure(
    title: Text,
    assemble: Callable[[list[Any]], Any] = itemgetter(-1),
    *,
    names: dict[str, str] | None = None,
    when: Callable[..., bool] | None = None,
) -> Figure:
    """A diagram or a `display.Table`. By default the last layer that may be seen is shown."""
    return Figure(title, assemble, names or {}, Formula(when, **(names or {})) if when else None)


def chart(
    title: Text,
    x_label: Text,
    y_label: Text,
    *,
    names: dict[str, str] | None = None,
    when: Callable[..., bool] | None = None,
    **scales: Any,
) -> Figure:
    """Its layers return a series, a list of them, or None."""
    assemble = partial(Chart, title, x_label, y_label, **scales)
    return figure(title, assemble, names=names, when=when)
