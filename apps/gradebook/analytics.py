"""Where an assignment's students go wrong. Every figure counts students, not attempts."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import chain
from typing import TYPE_CHECKING

from django.db.models import Case, Count, Exists, OuterRef, QuerySet, Value, When
from django.db.models.functions import Coalesce

from apps.courses.models import Assignment, Group, Sheet, Work
from apps.gradebook.cells import NOT_STARTED, Status, work_state
from apps.gradebook.history import History
from apps.gradebook.models import Summary
from apps.marking.mistakes import describe_mistake
from apps.submissions.models import Attempt
from apps.tasks.task import Task

if TYPE_CHECKING:
    import pandas as pd

MOST_NAMES = 60


@dataclass(frozen=True)
class StepCount:
    title: str
    answered: int
    first: int
    """An error began here in the first attempt that answered this step."""
    latest: int
    follows: int
    """In the latest attempt, the step only carries an earlier error on."""


@dataclass(frozen=True)
class MistakeCount:
    label: str
    ever: int
    latest: int
    usual_steps: list[str]
    """The titles of the three steps where it is made most often."""


@dataclass(frozen=True)
class TaskAnalysis:
    task: Task
    first_scores: list[float]
    latest_scores: list[float]
    steps: list[StepCount]
    """Those where some error began, the hardest first."""
    mistakes: list[MistakeCount]
    """The commonest first."""


def analysis_of(task: Task, histories: "pd.DataFrame") -> TaskAnalysis:
    """`histories` has the fields of a `History`, and a row for each student."""
    titles = _step_titles(task)
    return TaskAnalysis(
        task,
        histories["first_score"].tolist(),
        histories["latest_score"].tolist(),
        _step_counts(histories, titles),
        _mistake_counts(task, histories, titles),
    )


def _line_counts(texts: "pd.Series") -> Counter[str]:
    """Without a frame of a row for each line, which would cost several times as much."""
    by_uses = defaultdict(list)
    for text, uses in Counter(texts.tolist()).items():
        by_uses[uses].append(text)
    counts = Counter[str]()
    for uses, alike in by_uses.items():
        lines = Counter("\n".join(alike).split("\n"))
        counts.update({line: uses * count for line, count in lines.items()})
    return counts


def _step_counts(histories: "pd.DataFrame", titles: dict[str, str]) -> list[StepCount]:
    import pandas as pd

    fields = ("answered", "first_errors", "latest_errors", "followers")
    sums = pd.DataFrame({name: _line_counts(histories[name]) for name in fields})
    counts = sums.reindex(list(titles)).fillna(0).astype(int)
    counts = counts[(counts["first_errors"] > 0) | (counts["latest_errors"] > 0)]
    hardest = counts.sort_values(["first_errors", "latest_errors"], ascending=False)
    return [StepCount(titles[key], *numbers) for key, *numbers in hardest.itertuples()]


def _mistake_counts(
    task: Task, histories: "pd.DataFrame", titles: dict[str, str]
) -> list[MistakeCount]:
    import pandas as pd

    labels, steps = {}, defaultdict(list)
    for line, _count in _line_counts(histories["mistakes"]).most_common():
        key, _tab, name = line.partition("\t")
        if key in task.steps and (mistake := describe_mistake(task.steps[key], name)):
            labels[line] = str(mistake.label)
            steps[labels[line]].append(titles[key])

    def students(texts: "pd.Series") -> list[int]:
        own = (set(map(labels.get, text.split("\n"))) for text in texts.tolist() if text)
        found = Counter(chain.from_iterable(own))
        return [found[label] for label in steps]

    fields = ["mistakes", "latest_mistakes"]
    counts = pd.DataFrame({name: students(histories[name]) for name in fields}, index=list(steps))
    return [
        MistakeCount(label, ever, latest, list(dict.fromkeys(steps[label]))[:3])
        for label, ever, latest in counts.sort_values(fields, ascending=False).itertuples()
    ]


def _step_titles(task: Task) -> dict[str, str]:
    """Steps of one title, as for two samples, are told apart by a number."""
    titles = {key: str(step.title) for key, step in task.steps.items()}
    uses, seen = Counter(titles.values()), Counter[str]()
    for key, title in titles.items():
        seen[title] += 1
        if uses[title] > 1:
            titles[key] = f"{title} ({seen[title]})"
    return titles


@dataclass(frozen=True)
class Names:
    works: list[Work]
    """The first of them, by group and list."""
    more: int


@dataclass(frozen=True)
class Analytics:
    students: int
    states: Counter[str]
    not_started: Names
    unchecked: Names
    """Opened the work, but checked no answers."""
    tasks: list[TaskAnalysis]


def analytics_of(assignment: Assignment, group: Group | None = None) -> Analytics:
    """Of current students' current variants, without attempts made after a solution's release."""
    import pandas as pd

    works = Work.objects.counted().filter(assignment=assignment, excused=False)
    works = works.filter(enrolment__group=group) if group else works
    attempts = Attempt.objects.filter(sheet__work=OuterRef("pk"), sheet__archived=False)
    tried = Case(
        When(Exists(attempts), then=Coalesce("submission__status", Value(Status.DRAFT.value)))
    )
    counts = Counter(dict(works.values_list(tried).annotate(Count("pk"))))
    waiting = works.filter(~Exists(attempts)).annotate(state=work_state())
    untried = waiting.values_list("state").annotate(Count("pk")) if counts.pop(None, 0) else ()
    idle = Counter(dict(untried))
    states = counts + idle
    sheets = Sheet.objects.filter(work__in=works, archived=False)
    tasks = []
    for part in assignment.parts.all():
        summaries = Summary.objects.filter(sheet__in=sheets.filter(part=part))
        found = list(summaries.values_list(*History._fields))
        tasks.append(
            analysis_of(part.task, pd.DataFrame(found, columns=History._fields, dtype=object))
        )
    return Analytics(
        students=states.total(),
        states=states,
        not_started=_names(waiting.filter(state=NOT_STARTED), idle[NOT_STARTED]),
        unchecked=_names(waiting.filter(state=Status.DRAFT), idle[Status.DRAFT]),
        tasks=tasks,
    )


def _names(works: QuerySet[Work], count: int) -> Names:
    ordered = works.order_by("enrolment__group__code", "enrolment__number", "pk")
    first = ordered.select_related("enrolment__student", "enrolment__group")[:MOST_NAMES]
    return Names(list(first) if count else [], max(0, count - MOST_NAMES))
