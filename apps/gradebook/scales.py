"""A total out of 100 on the ECTS and national scales."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import pgettext_lazy

from apps.marking.units import Text
from apps.submissions.models import TOP_GRADE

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


def band_of(total: int, scale: Sequence[Band]) -> Band:
    return next(band for band in scale if total >= band.low)


def total_of(grades: Sequence[int | None]) -> int | None:
    """The mean, a half rounded up, with 0 for a missing grade. None until there is a grade."""
    given = [grade for grade in grades if grade is not None]
    return (2 * sum(given) + len(grades)) // (2 * len(grades)) if given else None
