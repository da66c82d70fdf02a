"""A task's analysis as charts."""

from dataclasses import dataclass
from statistics import fmean

from django.utils.translation import gettext as _

from apps.figures.chart import Chart, Columns, Rows
from apps.gradebook.analytics import TaskAnalysis
from apps.submissions.progress import points

MOST_BARS = 8
SCORE_RANGES = ((0, 24), (25, 49), (50, 74), (75, 99), (100, 100))


@dataclass(frozen=True)
class TaskCharts:
    analysis: TaskAnalysis

    @property
    def mean_first(self) -> int:
        return points(fmean(self.analysis.first_scores))

    @property
    def mean_latest(self) -> int:
        return points(fmean(self.analysis.latest_scores))

    def steps(self) -> Chart:
        worst = self.analysis.steps[:MOST_BARS]
        titles = [step.title for step in worst]
        series = [
            Rows(_("At the first try"), titles, [step.first for step in worst]),
            Rows(_("In the latest attempt"), titles, [step.latest for step in worst]),
        ]
        return Chart(_("Steps where errors begin"), _("Students"), "", series)

    def mistakes(self) -> Chart:
        commonest = self.analysis.mistakes[:MOST_BARS]
        labels = [mistake.label for mistake in commonest]
        series = [
            Rows(_("In any attempt"), labels, [mistake.ever for mistake in commonest]),
            Rows(_("In the latest attempt"), labels, [mistake.latest for mistake in commonest]),
        ]
        return Chart(_("The commonest named mistakes"), _("Students"), "", series)

    def scores(self) -> Chart:
        series = [
            _score_columns(_("In the first attempt"), self.analysis.first_scores),
            _score_columns(_("In the latest attempt"), self.analysis.latest_scores),
        ]
        return Chart(_("First and latest attempts"), f"{_('Score')}, %", _("Students"), series)


def _score_columns(name: str, scores: list[float]) -> Columns:
    import pandas as pd

    ranges = pd.IntervalIndex.from_tuples(list(SCORE_RANGES), closed="both")
    alike = pd.Series(scores).value_counts()
    places = pd.cut(alike.index.to_series().map(points), ranges)
    counts = alike.groupby(places, observed=False).sum()
    labels = [f"{low}–{high}" if low < high else str(low) for low, high in SCORE_RANGES]
    return Columns(name, labels, counts.tolist())
