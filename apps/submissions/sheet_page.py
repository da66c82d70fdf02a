"""Any task's steps and figures, laid out for the student's form and the instructor's review."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import groupby
from typing import Any

from apps.marking.calculations import is_calculation
from apps.marking.mistakes import describe_mistake
from apps.marking.results import Result, StepResult, Verdict
from apps.marking.steps import Step
from apps.marking.units import Text
from apps.submissions.form_fields import (
    Entry,
    cell_name,
    field_texts,
    paste_name,
    read_entries,
    respelt,
)
from apps.submissions.grids import shared_axis
from apps.tasks.presentation.explanations import (
    consequences,
    doubts,
    held_back_text,
    own_feedback,
    precision_exception,
    reading_note,
    understood_value,
)
from apps.tasks.presentation.tables import Layout, Table, layout, step_cells, step_table
from apps.tasks.presentation.visible_values import Drawn, VisibleValues
from apps.tasks.presentation.worked_formulas import variant_formula, worked_formula


@dataclass(frozen=True)
class Field:
    """One value of a step: a cell of its table, or the whole of it."""

    name: str
    row: str
    column: str
    text: str
    understand: Callable[[], str]
    error: str
    verdict: Verdict | None
    marked_text: str
    """The text that the verdict is about."""
    truth: str
    """Empty unless the viewer may see the key."""

    @property
    def understood(self) -> str:
        """Lazy, as a form does not show it for a table's cells."""
        return self.understand()

    @property
    def calculation(self) -> str:
        """The text, if it is one."""
        return self.text if is_calculation(self.text) else ""

    @property
    def stale(self) -> bool:
        return self.verdict is not None and self.text != self.marked_text


@dataclass(frozen=True)
class StepView:
    visible: VisibleValues
    step: Step
    number: int | str
    """Such as 7, or “7.2” for a substep."""
    entry: Entry | None
    """None for a provided step."""
    result: StepResult | None
    key: VisibleValues | None
    hints: bool = True
    substeps: Sequence["StepView"] = ()
    respelt: bool = False
    """Whether the entry is the marked answer written another way."""
    consequences: Sequence[str] = ()

    @property
    def true_substeps(self) -> list["StepView"]:
        working = self.key.solution.working(self.step) if self.key else []
        return [one for one in self.substeps if one.step in working]

    @property
    def substeps_in_use(self) -> bool:
        entries = (one.entry for one in self.substeps if one.entry)
        return any(entry.error or entry.answer.filled.any() for entry in entries)

    @property
    def formula(self) -> str:
        return variant_formula(self.visible.solution, self.step)

    @property
    def held_back(self) -> str:
        return held_back_text(self.visible, self.step)

    @cached_property
    def precision(self) -> str:
        return precision_exception(self.step, self.visible.rules)

    @cached_property
    def options(self) -> dict[str, Text]:
        return {str(key): label for key, label in self.step.quantity.options.items()}

    @property
    def paste_name(self) -> str:
        return paste_name(self.step)

    @cached_property
    def layout(self) -> Layout | None:
        """None for a single value."""
        solution = self.visible.solution
        return layout(solution, self.step) if solution.cells[self.step.key].ndim else None

    @property
    def cell_verdicts(self) -> list[Verdict | None]:
        cells = self.result.cells if self.result else []
        size = self.visible.solution.cells[self.step.key].size
        # The table may have had another size in the version of the task that marked it.
        if len(cells) != size:
            return [None] * size
        return [None if self.step.optional and one is Verdict.EMPTY else one for one in cells]

    @property
    def reading(self) -> str:
        """Of a single value."""
        field = self.fields[0]
        return field.error or reading_note(self.step, field.text, field.understood)

    @property
    def smaller_blocks(self) -> list["Block"]:
        return blocks_of(self.substeps)

    @cached_property
    def fields(self) -> list[Field]:
        step, entry, marked = self.step, self.entry, self.visible.own_answer(self.step)
        if entry is None or marked is None:
            return []
        grid, marked_texts = self.layout, entry.texts if self.respelt else field_texts(step, marked)
        places = [(row, name) for row in grid.rows for name in grid.columns] if grid else [("", "")]
        truths = step_cells(self.key, step) if self.key else None
        verdicts = self.cell_verdicts
        return [
            Field(
                name=cell_name(step, index) if grid else step.key,
                row=row,
                column=column,
                text=entry.texts[index],
                understand=partial(understood_cell, step, entry, index),
                error=entry.answer.errors.get(index, ""),
                verdict=verdicts[index],
                marked_text=marked_texts[index],
                truth=truths[index].text if truths else "",
            )
            for index, (row, column) in enumerate(places)
        ]

    @cached_property
    def rows(self) -> list[list[Field]]:
        width = len(self.layout.columns) if self.layout else 1
        return [self.fields[start : start + width] for start in range(0, len(self.fields), width)]

    @property
    def unread(self) -> list[Field]:
        return [field for field in self.fields if field.error]

    @cached_property
    def stale(self) -> bool:
        return any(field.stale for field in self.fields)

    @cached_property
    def feedback(self) -> list[str]:
        if self.result is None:
            return []
        if not self.hints:
            return self.doubts
        return [*own_feedback(self.step, self.result), *self.consequences]

    @property
    def doubts(self) -> list[str]:
        return doubts(self.result) if self.result else []

    @property
    def mistake(self) -> Text:
        name = self.result.mistake if self.result else None
        mistake = describe_mistake(self.step, name) if name else None
        return mistake.label if mistake else ""

    @property
    def unearned(self) -> bool:
        return bool(self.result and self.result.mend_first)

    @cached_property
    def cell_tally(self) -> list[tuple[Verdict, int]]:
        cells = self.result.cells if self.result else []
        shown = set(cells) - {Verdict.EMPTY} if self.step.optional else set(cells)
        if self.step.measured:
            shown.discard(Verdict.RIGHT)
        return [(verdict, cells.count(verdict)) for verdict in Verdict if verdict in shown]

    @property
    def origins(self) -> list[tuple[int, Step]]:
        """The steps where its error began, with their numbers."""
        if not (keys := self.result.origins if self.result else []):
            return []
        return [(n, step) for n, step in enumerate(self.visible.steps, start=1) if step.key in keys]

    @property
    def value(self) -> str:
        return step_cells(self.visible, self.step)[0].text

    @cached_property
    def table(self) -> Table | None:
        return step_table(self.visible, self.step)

    @property
    def true_working(self) -> list[str]:
        return worked_formula(self.key, self.step) if self.key else []

    @property
    def true_table(self) -> Table | None:
        return step_table(self.key, self.step) if self.key else None


@dataclass(frozen=True)
class Block:
    """A step, or the steps of one grid, or figures that follow one another."""

    views: Sequence[StepView] = ()
    figures: Sequence[Drawn] = ()

    @property
    def is_grid(self) -> bool:
        return bool(self.views and self.views[0].entry and self.views[0].layout)

    @property
    def lone_step(self) -> StepView | None:
        """The commonest block, which needs no template: one step with no grid or substeps."""
        return (
            self.views[0] if self.views and not (self.is_grid or self.views[0].substeps) else None
        )

    @property
    def width(self) -> int:
        return sum(len(view.layout.columns) for view in self.views if view.layout)

    @property
    def boxes(self) -> list[StepView]:
        """The first step's paste box serves the grid. Another shows only while it holds text."""
        return [self.views[0], *(v for v in self.views[1:] if v.entry and v.entry.misfit)]


def blocks_of(items: Sequence[StepView | Drawn]) -> list[Block]:
    def kind(item: StepView | Drawn) -> object:
        return shared_axis(item.visible, item.step) if isinstance(item, StepView) else Drawn

    runs = [list(run) for _kind, run in groupby(items, kind)]
    return [
        Block([i for i in run if isinstance(i, StepView)], [i for i in run if isinstance(i, Drawn)])
        for run in runs
    ]


@dataclass(frozen=True)
class SectionView:
    title: Text
    items: list[StepView | Drawn]

    @property
    def blocks(self) -> list[Block]:
        return blocks_of(self.items)

    @property
    def steps(self) -> list[StepView]:
        return [item for item in self.items if isinstance(item, StepView)]

    @property
    def with_substeps(self) -> list[StepView]:
        return [one for view in self.steps for one in (*view.substeps, view)]

    @property
    def figures(self) -> list[Drawn]:
        return [item for item in self.items if isinstance(item, Drawn)]


def understood_cell(step: Step, entry: Entry, index: int) -> str:
    answer = entry.answer
    return understood_value(step, answer.values.item(index)) if answer.filled[index] else ""


def numbered_figures(visible: VisibleValues) -> list[Drawn]:
    items = (item for section in visible.sections for item in section.items)
    drawn = (visible.draw(item) for item in items if not isinstance(item, Step))
    return [replace(figure, number=number) for number, figure in enumerate(drawn, start=1)]


def section_views(
    visible: VisibleValues,
    typed: Mapping[str, Any],
    result: Result | None,
    key: VisibleValues | None = None,
    *,
    hints: bool = True,
    calculator: bool = True,
) -> list[SectionView]:
    """`visible` and `result` are the latest attempt; `typed` may have moved on from it."""
    entries = read_entries(visible, typed, calculator=calculator)
    views = step_views(visible, entries, result, key, hints=hints)
    steps = {view.step: view for view in views}
    figures = iter(numbered_figures(visible))
    return [
        SectionView(
            section.title,
            [steps[one] if isinstance(one, Step) else next(figures) for one in section.items],
        )
        for section in visible.sections
    ]


def step_views(
    visible: VisibleValues,
    entries: Mapping[str, Entry],
    result: Result | None,
    key: VisibleValues | None = None,
    *,
    hints: bool = True,
) -> list[StepView]:
    results, steps = result.steps if result else {}, visible.steps
    same = respelt(visible, entries) if result else set()
    numbers = {step.key: number for number, step in enumerate(steps, start=1)}
    blamed = {name for one in results.values() for name in (*one.origins, one.mend_first)}

    def view(step: Step, number: int | str, found: StepResult | None) -> StepView:
        inner = found.substeps if found else {}
        smaller = visible.solution.substeps(step) if visible.rules.asks(step) else []
        substeps = [
            view(one, f"{number}.{place}", inner.get(one.key))
            for place, one in enumerate(smaller, start=1)
        ]
        return StepView(
            visible,
            step,
            number,
            entries.get(step.key),
            found,
            key,
            hints,
            substeps,
            step.key in same,
            consequences(step.key, result, numbers) if result and step.key in blamed else (),
        )

    return [view(step, numbers[step.key], results.get(step.key)) for step in steps]
