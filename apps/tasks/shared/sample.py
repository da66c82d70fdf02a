"""One sample of a task: where the shared steps and charts of grouped data find their values."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, wraps
from typing import Any

from django.utils.text import capfirst, format_lazy
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from apps.marking.quantities import POSITIVE, Quantity
from apps.marking.steps import Axis, Formula, Function, Step
from apps.marking.units import HOURS, PER_HOUR, Text, Unit
from apps.tasks.shared.grouped_recipes import NAMING
from apps.tasks.task import Task

NAMES = (
    *("values", "size", "edges", "width", "counts", "p", "q", "density", "hazard"),
    *("mean", "sd", "moments", "histogram", "law", "chi2", "dof", "test", "fits", "kolmogorov"),
    *("testable", "parameters", "expected", "merged_counts", "merged_expected", "terms"),
    *("law_q", "q_gaps", "largest_gap"),
)


class _Guarded(Formula):
    """Gives None for a variant that leaves the sample out."""

    def __init__(self, function: Callable[..., Any], sample: "Sample") -> None:
        super().__init__(function, **sample.names)
        self.guard = Formula(sample.when, **sample.names) if sample.when else None

    def __call__(self, lookup: Callable[[str], Any]) -> Any:
        return super().__call__(lookup) if self.guard is None or self.guard(lookup) else None


@dataclass(frozen=True, eq=False)
class Sample:
    """Maps the `NAMES` that shared steps use to the task's own, which are `prefix` + name.

    The task itself declares `size`, `width`, `edges` and, unless it is given the counts, `values`.
    """

    task: Task
    prefix: str = ""
    label: Text = ""
    """Tells this sample's steps from another's in the same task."""
    aliases: Mapping[str, str] = field(default_factory=dict)
    """The task's own names where they differ, such as {"values": "times", "width": "step"}."""
    unit: Unit = HOURS
    rate_unit: Unit = PER_HOUR
    time_title: Text = _("Time")
    rows: Axis = field(default_factory=lambda: Axis(pgettext_lazy("of a histogram", "Class")))
    """Numbered by default, since edges would give away a width that the student must find."""
    when: Callable[..., bool] | None = None
    density_symbol: str = "f"
    range_name: str = "times"
    """What the recipes call the cells that hold the values."""
    naming: Text = NAMING
    """The recipe that gets the values into those cells."""

    @cached_property
    def names(self) -> dict[str, str]:
        return {name: self.prefix + name for name in NAMES} | dict(self.aliases)

    def titled(self, title: Text) -> Text:
        return format_lazy("{} ({})", title, self.label) if self.label else title

    def step(
        self, title: Text, quantity: Quantity = POSITIVE, **details: Any
    ) -> Callable[[Callable[..., Any]], Step]:
        """Like `Task.step`, for a function that bears one of `NAMES`."""

        def declare(function: Callable[..., Any]) -> Step:
            key, names = self.names[function.__name__], dict(self.names)
            return self.task.step(
                self.titled(title), quantity, key=key, names=names, when=self.when, **details
            )(function)

        return declare

    def substep(
        self, parent: Step, title: Text, quantity: Quantity, **details: Any
    ) -> Callable[[Callable[..., Any]], Step]:
        def declare(function: Callable[..., Any]) -> Step:
            key = self.names[function.__name__]
            return self.task.substep(parent, title, quantity, key=key, **details)(function)

        return declare

    def guarded(self, function: Callable[..., Any]) -> Formula:
        return _Guarded(function, self)

    def caution(self, function: Callable[..., str | None]) -> None:
        """Like `Task.caution`. The warning names the sample."""

        @wraps(function)
        def named(*values: Any) -> str | None:
            text = function(*values)
            return f"{capfirst(self.label)}. {text}" if text and self.label else text

        self.task.cautions[self.prefix + function.__name__.strip("_")] = self.guarded(named)

    def helper(self, function: Function) -> Function:
        return self.task.helper(function, self.names[function.__name__], **self.names)
