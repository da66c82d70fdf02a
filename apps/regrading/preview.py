"""What a regrade would change, student by student."""

import hashlib
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from apps.courses.models import Assignment, Work
from apps.marking.answers import read_answers
from apps.marking.graph import Solution
from apps.marking.marker import mark_read
from apps.marking.results import Result, StepResult, Verdict
from apps.marking.rules import Rules
from apps.marking.units import Text
from apps.regrading.outdated import Correction, corrections
from apps.submissions.copied_keys import CopiedKeys
from apps.submissions.models import Attempt, StepOverride
from apps.submissions.overrides import REMOVED_STEP
from apps.submissions.progress import points
from apps.submissions.status import SheetStatus, WorkStatus, statuses_of


@dataclass(frozen=True)
class StepChange:
    title: Text
    before: str
    after: str


@dataclass(frozen=True)
class SheetChange:
    one: SheetStatus
    correction: Correction
    attempts: list[Attempt]
    overrides: list[StepOverride]

    @property
    def new_data(self) -> bool:
        return bool(self.correction.inputs != self.one.sheet.inputs)

    @property
    def new_rules(self) -> bool:
        return self.correction.rules != Rules.model_validate(self.one.sheet.rules)

    @property
    def new_version(self) -> bool:
        return any(attempt.versions != self.correction.versions for attempt in self.attempts)

    @cached_property
    def rules(self) -> Rules:
        return self.one.sheet.as_begun(self.correction.rules)

    @cached_property
    def solution(self) -> Solution:
        return self.one.task.solve(self.correction.inputs)

    def remark(self, attempt: Attempt) -> Result:
        solution = self.solution.with_substeps
        return mark_read(solution, read_answers(solution, attempt.answers), self.rules, self.copied)

    @cached_property
    def copied(self) -> CopiedKeys:
        return CopiedKeys(self.one.sheet)

    @cached_property
    def counted(self) -> Attempt | None:
        return next((one for one in reversed(self.attempts) if not one.after_release), None)

    @cached_property
    def result(self) -> Result:
        return self.remark(self.counted) if self.counted else Result(steps={})

    @property
    def score(self) -> float:
        """With the instructor's own marks for steps, which stay."""
        if self.counted is None:
            return 0.0
        steps = dict(self.result.steps)
        for own in self.overrides:
            if own.step in steps and self.counted.answers.get(own.step) == own.answer:
                steps[own.step] = steps[own.step].model_copy(update={"credit": own.percent / 100})
        return Result(steps=steps).score

    @property
    def steps(self) -> list[StepChange]:
        old = self.counted.marked.steps if self.counted else {}
        titles = {key: step.title for key, step in self.one.task.steps.items()}
        titles |= {key: REMOVED_STEP for key in old if key not in titles}
        changes = (
            StepChange(title, _in_words(old.get(key)), _in_words(self.result.steps.get(key)))
            for key, title in titles.items()
        )
        return [change for change in changes if change.before != change.after]

    @property
    def misfits(self) -> list[Text]:
        """The tables whose answers have another shape than the new data ask for."""
        if self.counted is None or not (self.new_data or self.new_version):
            return []
        answers = read_answers(self.solution, self.counted.answers)
        steps = filter(self.rules.asks, self.solution.steps.values())
        return [step.title for step in steps if answers[step.key].shape_error]


def _in_words(result: StepResult | None) -> str:
    if result is None:
        return _("Not asked")
    label = str(result.label)
    if result.credit == 0 and result.verdict in (Verdict.RIGHT, Verdict.FOLLOWS, Verdict.COARSE):
        return f"{label}, 0%"
    return f"{label}, {points(result.credit)}%" if 0 < result.credit < 1 else label


@dataclass(frozen=True)
class WorkChange:
    work_status: WorkStatus
    sheets: list[SheetChange]
    """The outdated ones."""

    @cached_property
    def score(self) -> float | None:
        """After the regrade; None before the first attempt."""
        if self.work_status.score is None:
            return None
        scores = {one.sheet.pk: one.score for one in self.work_status.sheets}
        scores |= {change.one.sheet.pk: change.score for change in self.sheets}
        return sum(scores.values()) / len(scores)

    @property
    def gain(self) -> int:
        """In whole points."""
        return points(self.score or 0) - points(self.work_status.score or 0)

    @property
    def new_data(self) -> bool:
        return any(change.new_data for change in self.sheets)

    @property
    def new_rules(self) -> bool:
        return any(change.new_rules for change in self.sheets)

    @property
    def new_version(self) -> bool:
        return any(change.new_version for change in self.sheets)

    @property
    def stuck(self) -> bool:
        """Whether the student would lose marks and could not send other answers."""
        spent = any(change.one.attempts_left == 0 for change in self.sheets)
        return self.gain < 0 and (spent or not self.work_status.submission.editable)

    @property
    def grade_differs(self) -> bool:
        submission = self.work_status.submission
        return submission.graded and self.gain != 0 and submission.grade != points(self.score or 0)

    @cached_property
    def token(self) -> str:
        """The work's id, and a digest of everything that its preview rests on."""
        state = [
            (
                change.one.sheet.pk,
                change.one.sheet.inputs,
                change.one.sheet.rules,
                change.correction,
                [attempt.pk for attempt in change.attempts],
                [(own.step, own.percent) for own in change.overrides],
            )
            for change in self.sheets
        ]
        digest = hashlib.sha256(repr((state, self.work_status.submission.grade)).encode())
        return f"{self.work_status.work.pk}-{digest.hexdigest()[:24]}"


def outdated_ids(assignment: Assignment, due: Mapping[int, Correction]) -> list[int]:
    """Those of the works with these corrections, in the order of the preview."""
    return list(_in_order(assignment, due).values_list("pk", flat=True))


def _in_order(assignment: Assignment, due: Mapping[int, Correction]) -> QuerySet[Work]:
    works = assignment.works.filter(pk__in={one.work_id for one in due.values()})
    return works.order_by("enrolment__group__code", "enrolment__number", "pk")


def preview(assignment: Assignment, only: Collection[int] | None = None) -> list[WorkChange]:
    """For every outdated work, or those with these ids. Nothing is marked until it is asked for."""
    return changes_of(assignment, corrections(assignment), only)


def changes_of(
    assignment: Assignment, found: Mapping[int, Correction], only: Collection[int] | None
) -> list[WorkChange]:
    """The same, for a caller that has the corrections already."""
    due = {pk: one for pk, one in found.items() if only is None or one.work_id in only}
    works = _in_order(assignment, due).select_related("enrolment__student", "enrolment__group")
    attempts, overrides = defaultdict(list), defaultdict(list)
    for attempt in Attempt.objects.filter(sheet__in=due):
        attempts[attempt.sheet_id].append(attempt)
    for override in StepOverride.objects.filter(sheet__in=due).order_by("pk"):
        overrides[override.sheet_id].append(override)
    return [
        WorkChange(
            work_status,
            [
                SheetChange(one, due[pk], attempts[pk], overrides[pk])
                for one in work_status.sheets
                if (pk := one.sheet.pk) in due
            ],
        )
        for work_status in statuses_of(works)
    ]
