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


def totals_of(cells: "pd.DataFrame") -> "pd.DataFrame":
    """By `enrolment`: how many cells are `given` and `graded`, the total `so_far`, and the `total`.

    A cell has `earned` some of its `points`, or has no grade, which counts as 0 once it is
    `overdue`. The `excused` are left out, and a `bonus` is added to the result. There is no total
    until there is a grade, and no final one until each cell is graded or overdue.
    """
    import pandas as pd

    given = ~cells["bonus"] & ~cells["excused"] & cells["points"].gt(0)
    graded = given & cells["earned"].notna()
    due = graded | (given & cells["overdue"])
    parts = {
        "given": given,
        "graded": graded,
        "due": due,
        "earned": cells["earned"].where(graded, 0),
        "possible": cells["points"].where(due, 0),
        "bonus": cells["earned"].where(cells["bonus"], 0),
    }
    sums = pd.DataFrame(parts).groupby(cells["enrolment"]).sum()
    exact = TOP_GRADE * sums["earned"] / sums["possible"].where(sums["graded"] > 0) + sums["bonus"]
    # A half rounds up, whatever float arithmetic makes of it.
    so_far = ((exact + 0.5 + 1e-9) // 1).clip(upper=TOP_GRADE).astype("Int64")
    total = so_far.where(sums["due"] == sums["given"])
    return sums[["given", "graded"]].assign(so_far=so_far, total=total)
