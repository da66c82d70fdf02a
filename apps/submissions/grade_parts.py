"""What a grade is made of. `static/grading/suggestion.js` does the same sum as one types."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from pydantic import BaseModel


@dataclass(frozen=True)
class CountedPart:
    title: str
    score: int
    share: float
    """In per cent of the grade."""


class GradeParts(BaseModel):
    """Scores are out of 100. A part without a score leaves its share to the others."""

    answers: int
    conclusions: int | None = None
    defence: int | None = None
    shares: tuple[int, int, int]
    penalty: float = 0.0
    """The share of the grade that lateness takes off."""

    @property
    def counted(self) -> list[CountedPart]:
        titles = (_("Answers"), _("Conclusions"), _("Oral defence"))
        scores = (self.answers, self.conclusions, self.defence)
        scored = [
            (title, score, share)
            for title, score, share in zip(titles, scores, self.shares, strict=True)
            if score is not None and share
        ]
        total = sum(share for _title, _score, share in scored)
        return [CountedPart(title, score, 100 * share / total) for title, score, share in scored]

    @property
    def penalty_percent(self) -> float:
        return 100 * self.penalty

    @property
    def suggested(self) -> int:
        earned = sum(part.score * part.share for part in self.counted) / 100
        # A half rounds up, whatever float arithmetic makes of it.
        return int(earned * (1 - self.penalty) + 0.5 + 1e-9)
