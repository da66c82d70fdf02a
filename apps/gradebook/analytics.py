"""Where an assignment's students go wrong. Every figure counts students, not attempts."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby
from operator import itemgetter

from apps.courses.models import Assignment, Enrolment, Group
from apps.gradebook.book import current_enrolments
from apps.gradebook.cells import NOT_STARTED, Cell, Status, cells_of
from apps.marking.mistakes import describe_mistake
from apps.marking.results import Result, StepResult, Verdict
from apps.submissions.models import Attempt
from apps.tasks.task import Task


@dataclass
class StepCount:
    title: str
    answered: int = 0
    first: int = 0
    """An error began here in the first attempt that answered this step."""
    latest: int = 0
    follows: int = 0
    """In the latest attempt, the step only carries an earlier error on."""


@dataclass
class MistakeCount:
    label: str
    steps: Counter[str] = field(default_factory=Counter)
    """How often it was made at each step, by title."""
    ever: int = 0
    latest: int = 0

    @property
    def usual_steps(self) -> list[str]:
        return [title for title, _count in self.steps.most_common(3)]


class TaskAnalysis:
    def __init__(self, task: Task) -> None:
        self.task = task
        self.first_scores: list[float] = []
        self.latest_scores: list[float] = []
        self._steps = {key: StepCount(title) for key, title in _step_titles(task).items()}
        self._mistakes: dict[str, MistakeCount] = {}

    @property
    def steps(self) -> list[StepCount]:
        """Those where some error began, the hardest first."""
        counts = (count for count in self._steps.values() if count.first or count.latest)
        return sorted(counts, key=lambda count: (-count.first, -count.latest))

    @property
    def mistakes(self) -> list[MistakeCount]:
        return sorted(self._mistakes.values(), key=lambda count: (-count.ever, -count.latest))

    def add_student(self, results: list[Result]) -> None:
        """Counts one student's attempts, given oldest first."""
        self.first_scores.append(results[0].score)
        self.latest_scores.append(results[-1].score)
        for key, count in self._steps.items():
            tries = (result.steps[key] for result in results if key in result.steps)
            if first := next(filter(_answered, tries), None):
                count.answered += 1
                count.first += begins_error(first)
            if latest := results[-1].steps.get(key):
                count.latest += begins_error(latest)
                count.follows += bool(latest.origins) and not begins_error(latest)
        named = [self._note_mistakes(result) for result in results]
        for label in set().union(*named):
            self._mistakes[label].ever += 1
            self._mistakes[label].latest += label in named[-1]

    def _note_mistakes(self, result: Result) -> set[str]:
        labels = set()
        for key, marked in result.steps.items():
            step = self.task.steps.get(key)
            if step and marked.mistake and (mistake := describe_mistake(step, marked.mistake)):
                label = str(mistake.label)
                count = self._mistakes.setdefault(label, MistakeCount(label))
                count.steps[self._steps[key].title] += 1
                labels.add(label)
        return labels


def begins_error(step: StepResult) -> bool:
    """Whether the step has a fault of its own, whatever it also inherits."""
    return Verdict.WRONG in step.cells or (Verdict.COARSE in step.cells and not step.origins)


def _answered(step: StepResult) -> bool:
    return any(cell is not Verdict.EMPTY for cell in step.cells)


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
class Analytics:
    students: int
    states: Counter[str]
    not_started: list[tuple[Enrolment, Cell]]
    unchecked: list[tuple[Enrolment, Cell]]
    """Opened the work, but checked no answers."""
    tasks: list[TaskAnalysis]


def analytics_of(assignment: Assignment, group: Group | None = None) -> Analytics:
    """Of current students' current variants, without attempts made after a solution's release."""
    works = assignment.works.filter(enrolment__archived=False)
    works = works.filter(enrolment__group=group) if group else works
    attempts = Attempt.objects.filter(sheet__work__in=works, sheet__archived=False)
    counted = attempts.filter(after_release=False).order_by("sheet", "number")
    tasks = {part.pk: TaskAnalysis(part.task) for part in assignment.parts.all()}
    stored = counted.values_list("sheet__part", "sheet", "result").iterator()
    for (part, _sheet), own in groupby(stored, key=itemgetter(0, 1)):
        tasks[part].add_student([Result.model_validate(result) for *_ids, result in own])
    cells = cells_of(works)
    by_state = _by_state(current_enrolments(assignment.course, group), cells, assignment)
    tried = set(attempts.order_by().values_list("sheet__work", flat=True).distinct())
    return Analytics(
        students=len(cells),
        states=Counter(cell.state.key for cell in cells.values()),
        not_started=by_state[NOT_STARTED],
        unchecked=[one for one in by_state[Status.DRAFT] if one[1].work_id not in tried],
        tasks=list(tasks.values()),
    )


def _by_state(
    lines: Iterable[Enrolment], cells: dict[tuple[int, int], Cell], assignment: Assignment
) -> dict[str, list[tuple[Enrolment, Cell]]]:
    found = defaultdict(list)
    for line in lines:
        if cell := cells.get((line.pk, assignment.pk)):
            found[cell.state.key].append((line, cell))
    return found
