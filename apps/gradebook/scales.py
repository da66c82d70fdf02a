"""A total out of 100 on the ECTS and national scales."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.utils.translation import pgettext_lazy

from apps.marking.units import Text
from apps.submissions.models import TOP_GRADE

if TYPE_CHECKING:
    import pandas as pd

EXCELLENT = pgettext_lazy("national scale", "excellent")
GOOD = pgettext_lazy("national scale", "good")
SATISFACTORY = pgettext_lazy("national scale", "satisfactory")
UNSATISFACTORY = pgettext_lazy("national scale", "unsatisfactory")
NATIONAL = {
    "A": EXCELLENT,
    "B": GOOD,
    "C": GOOD,
    "D": SATISFACTORY,
    "E": SATISFACTORY,
    "FX": UNSATISFACTORY,
    "F": UNSATISFACTORY,
}
LETTERS = tuple(NATIONAL)


@dataclass(frozen=True)
class Band:
    """The totals from `low` to `high`, both included."""

    letter: str
    low: int
    high: int

    @property
    def national(self) -> Text:
        return NATIONAL[self.letter]

    @property
    def pass_or_fail(self) -> Text:
        if self.national is UNSATISFACTORY:
            return pgettext_lazy("national scale", "not passed")
        return pgettext_lazy("national scale", "passed")


def bands(cutoffs: Sequence[int]) -> list[Band]:
    """From A to F. `cutoffs` are the lowest totals of A to FX."""
    highs = [TOP_GRADE, *(cutoff - 1 for cutoff in cutoffs)]
    return [Band(*band) for band in zip(LETTERS, [*cutoffs, 0], highs, strict=True)]


def letters_of(totals: "pd.Series", scale: Sequence[Band]) -> "pd.Series":
    """The ECTS letter of each total. A missing total has none."""
    import pandas as pd

    edges = [*(band.low for band in reversed(scale)), float("inf")]
    letters = [band.letter for band in reversed(scale)]
    return pd.cut(totals.astype(float), edges, right=False, labels=letters)


def totals_of(works: "pd.DataFrame") -> "pd.DataFrame":
    """By the works' `enrolment`: how many are `given` and `graded`, and their `total`.

    The total is the mean `grade`, a half rounded up, with 0 for a missing grade. There is none
    until there is a grade.
    """
    found = works.groupby("enrolment")["grade"].agg(given="size", graded="count", points="sum")
    # In whole numbers, since round() takes a half to the even neighbour.
    total = (2 * found.pop("points") + found["given"]) // (2 * found["given"])
    return found.assign(total=total.astype("Int64").where(found["graded"] > 0))
