"""What marking finds. It holds no true value, and is stored as JSON with each attempt."""

from collections.abc import Collection
from enum import StrEnum
from operator import not_

from django.utils.translation import pgettext_lazy
from pydantic import BaseModel, Field

from apps.marking.units import Text


class Verdict(StrEnum):
    """From best to worst: a table's verdict is that of its worst cell."""

    PROVIDED = "provided"
    RIGHT = "right"
    FOLLOWS = "follows"
    COARSE = "coarse"
    EMPTY = "empty"
    WRONG = "wrong"
    UNREADABLE = "unreadable"

    @property
    def label(self) -> Text:
        return _LABELS[self]


_LABELS = {
    Verdict.PROVIDED: pgettext_lazy("verdict", "Provided"),
    Verdict.RIGHT: pgettext_lazy("verdict", "Right"),
    Verdict.FOLLOWS: pgettext_lazy("verdict", "Follows an earlier error"),
    Verdict.COARSE: pgettext_lazy("verdict", "Too few digits"),
    Verdict.EMPTY: pgettext_lazy("verdict", "Not answered"),
    Verdict.WRONG: pgettext_lazy("verdict", "Wrong"),
    Verdict.UNREADABLE: pgettext_lazy("verdict", "Unreadable"),
}


class StepResult(BaseModel):
    verdict: Verdict
    credit: float = 0.0
    """The share of the step's marks that it earned."""
    weight: float = 0.0
    mistake: str | None = None
    reading: str | None = None
    origins: list[str] = Field(default_factory=list)
    """The earlier steps where the error that this one follows began."""
    cells: list[Verdict] = Field(default_factory=list)
    """Row by row; a single value is one cell."""
    mend_first: str | None = Field(default=None, exclude_if=not_)
    """Where following an error earns nothing: the step to put right first."""
    substeps: dict[str, "StepResult"] = Field(default_factory=dict, exclude_if=not_)
    """Those that were answered."""
    measured: bool = Field(default=False, exclude_if=not_)
    cut_short: bool = Field(default=False, exclude_if=not_)
    """The check ran out of its allowance of work, so the verdict may be too harsh."""

    @property
    def accepted(self) -> bool:
        """A measurement is taken as it is: nobody knows whether it is right."""
        return self.measured and self.verdict is Verdict.RIGHT

    @property
    def label(self) -> Text:
        return self.label_of(self.verdict)

    def label_of(self, verdict: Verdict) -> Text:
        """For one of its cells."""
        accepted = self.measured and verdict is Verdict.RIGHT
        return pgettext_lazy("verdict", "Accepted") if accepted else verdict.label


class Result(BaseModel):
    steps: dict[str, StepResult]

    @property
    def score(self) -> float:
        total = sum(step.weight for step in self.steps.values())
        earned = sum(step.weight * step.credit for step in self.steps.values())
        return earned / total if total else 1.0

    def only(self, keys: Collection[str]) -> "Result":
        """For showing a stored result, whose task may have lost a step since."""
        kept = {key: step for key, step in self.steps.items() if key in keys}
        return self if len(kept) == len(self.steps) else Result(steps=kept)

    def keys_with(self, *verdicts: Verdict) -> list[str]:
        return [key for key, step in self.steps.items() if step.verdict in verdicts]

    @property
    def cut_short(self) -> bool:
        return any(step.cut_short for step in self.steps.values())

    @property
    def readable(self) -> bool:
        return not self.keys_with(Verdict.UNREADABLE)

    @property
    def complete(self) -> bool:
        return self.readable and not any(Verdict.EMPTY in s.cells for s in self.steps.values())

    @property
    def all_right(self) -> bool:
        return len(self.keys_with(Verdict.RIGHT, Verdict.PROVIDED)) == len(self.steps)
