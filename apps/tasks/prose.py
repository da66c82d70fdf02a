"""The parts that a task's report.py is written in.

A sentence is a text, or a function of the visible values that returns one or None. It may hold:

- `%(formula)s`, `%(table)s`, `%(figure)s`: the number of what it leads to;
- `%(formula.KEY)s`, `%(table.KEY)s`: that of an earlier step, or of a `Relation` named KEY;
- `%(KEY)s`: the visible value of an input, a helper or a step, with its unit;
  `%(value.KEY)s` is the same, for a key that may be “table” or the like.

A sentence that lacks any of these is left out, and a lead gives way to a neutral one.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any, TypeAlias

from apps.figures.illustration import Illustration
from apps.marking.units import Text
from apps.tasks.folders import files_of
from apps.tasks.task import Figure, Task

Sentence: TypeAlias = "Text | Callable[..., Text | None]"
Symbols: TypeAlias = "Mapping[str, Text]"


@dataclass(frozen=True, kw_only=True)
class Item:
    when: Callable[..., Any] | None = None
    """A test of the visible values. Where it lacks one, the item is left out."""
    unless: Callable[..., Any] | None = None
    """The opposite test. Where it lacks a value, the item stays."""
    about: Sequence[str] = ()
    """Steps without which, switched off or not applicable, the item is left out."""
    given: Sequence[str] = ()
    """Optional inputs without which the item is left out."""
    if_right: Sequence[str] = ()
    """Steps that must be right: for a fixed claim that wrong numbers would contradict."""
    full_only: bool = False
    """Left out of the compact form."""
    again: "Text | None" = None
    """Replaces words that the report has already said. If empty, the item is then left out."""
    instead_of: str = ""
    """A table's name. The item stands in for it, and is left out once it has been printed."""
    names: Mapping[str, str] = field(default_factory=dict)
    """Renames the keys, parameters and placeholders of the item, so that prose can be shared."""


@dataclass(frozen=True)
class Part(Item):
    """A heading, which is left out if nothing is printed under it."""

    title: Text


@dataclass(frozen=True)
class Say(Item):
    sentence: Sentence
    joins: bool = False
    """Continues the paragraph before it, if that is one."""


@dataclass(frozen=True)
class Relation(Item):
    """A numbered formula that is no step's."""

    lead: Sentence
    tex: str | Callable[..., str | Sequence[str] | None]
    """A function of the visible values may give several equations."""
    name: str = ""
    symbols: Symbols = field(default_factory=dict)
    """Explained here, unless they last had this very meaning."""
    once: bool = False
    """Left out, with its lead, if the same formula has been printed."""


@dataclass(frozen=True)
class Work(Item):
    """A step: its numbered formula, unless already printed, then its numbers and its result.

    The lead ends in a colon. A step with many values gets its first cell, and needs a `Tabulate`.
    """

    lead: Sentence
    step: str
    formula: bool = True
    """If not, the lead goes straight to the numbers."""
    symbols: Symbols = field(default_factory=dict)
    substeps: Sequence[Item] | None = None
    """The script of its working, between the formula and the result. None generates one."""
    verdict: "Sentence | None" = None
    """For a choice, the sentence that states it, in place of "Answer: …"."""
    last_row: bool = False
    """Works a column's last cell, where the first is trivial. Its working must be a template."""
    numbers: Callable[..., Sequence[str] | None] | None = None
    """Pieces of TeX in place of the step's working, which stays where this lacks a value."""
    each: Callable[..., Sequence[tuple[str, str]]] | None = None
    """Each cell's symbol and numbers. A short, full column is then worked in place of its table."""
    digits: Callable[..., int] | None = None
    """Significant digits of the result, where the usual number would not add up on the page."""


@dataclass(frozen=True)
class Tabulate(Item):
    """One step's table, or several steps side by side, or single values one to a row."""

    lead: Sentence
    caption: Text
    steps: Sequence[str]
    decimals: Mapping[str, int] = field(default_factory=dict)
    """By step, where further places would be noise or would make a ragged column."""
    beside: Figure | None = None
    """A table with the same rows, whose columns come first. It is printed even without a step."""
    alike: bool = False
    """All its columns hold one quantity, and are rounded alike."""


@dataclass(frozen=True)
class Show(Item):
    """A chart, a diagram or a figure's table. It need not be on the task's page."""

    lead: Sentence
    figure: Figure
    caption: Text = ""
    name: str = ""
    """For `%(table.NAME)s`, if it is a table. A sentence that cites it is held back with it."""
    rounded: bool = False
    """Its table’s cells are printed as they are."""


@dataclass(frozen=True)
class Illustrate(Item):
    """A ready-made picture, numbered with the figures."""

    picture: Illustration


@dataclass(frozen=True)
class Prose:
    aim: Text
    statement: Text
    script: Sequence[Item]
    summary: Sequence[Item]
    symbols: Symbols = field(default_factory=dict)
    """TeX with its meaning and unit. These come before the names of inputs, steps and axes."""
    drawn: Sequence[str] = ()
    """Inputs that the script draws or states, which the tables of data therefore leave out."""
    headers: Mapping[str, tuple[Text, Text]] = field(default_factory=dict)
    """For an input that is a list of lists: what a row stands for, and what it lists."""
    brief: bool = False
    """A single value's formula runs on into its numbers, unless a working comes between them."""


def prose_of(task: Task) -> Prose | None:
    """`PROSE` of the report.py in the task's folder, if it has one."""
    if task.prose:
        return task.prose
    files = files_of(task.syllabus.id, task.id)
    if files.steps.with_name("report.py") not in files.sources or files.steps.name != "steps.py":
        return None
    prose: Prose = import_module(files.module.removesuffix("steps") + "report").PROSE
    return prose
