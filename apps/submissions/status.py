"""Where a work stands. Pages and reports get a student's attempts and values only from here."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from typing import Any

from django.utils import timezone

from apps.courses.models import Assignment, Sheet, Work
from apps.courses.student_limits import StudentLimits, has_passed, limits_of
from apps.marking.results import Result
from apps.marking.rules import Rules
from apps.submissions.conclusions import Box, boxes_of
from apps.submissions.models import Attempt, Draft, Submission
from apps.submissions.overrides import InForce, overridden_score, overrides_in_force
from apps.submissions.sheet_summary import current_sheets
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.task import Task

Feedback = Assignment.Feedback


@dataclass(frozen=True)
class SheetStatus:
    sheet: Sheet
    attempt: Attempt | None
    """The latest, which pages and the report show."""
    released: bool
    score: float = 0.0
    """The one that counts: that of the latest attempt made before the solution was released."""
    attempts_left: int | None = None
    """None where there is no limit, as after the solution is released."""
    feedback: str = Feedback.FULL
    """How much of the marking the viewer may see: see `WorkStatus.for_student`."""
    overrides: Sequence[InForce] = ()
    """The steps marked by hand, which `score` takes in."""

    @property
    def task(self) -> Task:
        return self.sheet.task

    @property
    def calculator(self) -> bool:
        """Whether new answers may be calculations. No regrade depends on it."""
        return not self.sheet.work.assignment.no_calculator

    @property
    def counts(self) -> bool:
        """Whether an attempt made now would."""
        return not (self.released or self.sheet.solution_seen_at)

    @cached_property
    def rules(self) -> Rules:
        return self.sheet.marking_rules

    @property
    def answers(self) -> dict[str, Any]:
        return self.attempt.answers if self.attempt else {}

    @cached_property
    def result(self) -> Result | None:
        return self.attempt.marked.only(self.task.steps) if self.attempt else None

    @property
    def shows_score(self) -> bool:
        return self.feedback != Feedback.NONE

    @property
    def headline_score(self) -> float:
        """The shown attempt's, with the instructor's marks where that attempt is what counts."""
        assert self.attempt is not None
        return (
            self.score if self.overrides and not self.attempt.after_release else self.attempt.score
        )

    @property
    def shows_hints(self) -> bool:
        return self.feedback == Feedback.FULL

    @property
    def shown_result(self) -> Result | None:
        """None while the verdicts are hidden."""
        return self.result if self.feedback in (Feedback.FULL, Feedback.VERDICTS) else None

    @property
    def complete(self) -> bool:
        return self.result is not None and self.result.complete

    @cached_property
    def history(self) -> list[Attempt]:
        """Every attempt, newest first, without its answers."""
        attempts = Attempt.objects.filter(sheet=self.sheet.pk).defer("answers", "result")
        return list(attempts.order_by("-number")) if self.attempt else []

    def read_draft(self) -> Draft:
        """Afresh at each call. Until one is saved, it holds the latest attempt's answers."""
        saved = list(Draft.objects.filter(sheet=self.sheet.pk))
        vars(self)["draft"] = saved[0] if saved else Draft(sheet=self.sheet, answers=self.answers)
        return self.draft

    @cached_property
    def draft(self) -> Draft:
        """As it was last read or edited through this status."""
        return self.read_draft()

    @cached_property
    def control_answers(self) -> list[str]:
        """One for each of the task's control questions, empty where there is none yet."""
        count = len(self.task.texts.questions)
        return [*self.draft.control_answers, *[""] * count][:count]

    @cached_property
    def blank(self) -> VisibleValues:
        """With no answers. That is enough to name and read the form's fields."""
        return VisibleValues.own(self.task, self.sheet.inputs, {}, None, self.rules)

    @property
    def key(self) -> VisibleValues:
        """For what the student measured, if anything. Whoever shows it decides who may see it."""
        return VisibleValues.key(self.task, self.sheet.inputs, self.rules, self.answers)

    @cached_property
    def visible(self) -> VisibleValues:
        """The student's own values, with true curves only where they are right or released."""
        inputs = self.sheet.inputs
        return VisibleValues.own(
            self.task, inputs, self.answers, self.shown_result, self.rules, released=self.released
        )

    def visible_with(self, typed: Mapping[str, Any]) -> VisibleValues:
        """Also with those of the `typed` measurements that no check has had. They need none."""
        lacking = self.visible.lacking_measurements
        if not (measured := {key: typed[key] for key in lacking if key in typed}):
            return self.visible
        inputs, answers = self.sheet.inputs, self.answers | measured
        return VisibleValues.own(
            self.task, inputs, answers, self.shown_result, self.rules, released=self.released
        )


@dataclass(frozen=True)
class WorkStatus:
    work: Work
    submission: Submission
    """Unsaved until someone first writes to it."""
    sheets: list[SheetStatus]
    """The current ones, in the assignment's order."""
    limits: StudentLimits

    def for_student(self) -> "WorkStatus":
        """With only the feedback that the assignment allows. A released solution hides nothing."""
        level = self.work.assignment.feedback
        if level == Feedback.NONE and self.submission.graded:
            return self
        sheets = [one if one.released else replace(one, feedback=level) for one in self.sheets]
        return replace(self, sheets=sheets)

    @property
    def shows_score(self) -> bool:
        return all(one.shows_score for one in self.sheets)

    @property
    def counted_grade(self) -> int | None:
        """During a retake the former one; after it, the better or the later."""
        if self.submission.former_grade is None:
            return self.submission.counted_grade
        return self.submission.grade_under(self.work.assignment.course.retake_rule)

    @property
    def attempts(self) -> int:
        return sum(one.attempt.number for one in self.sheets if one.attempt)

    @property
    def score(self) -> float | None:
        """From 0 to 1, each task counting equally; None before the first attempt."""
        scores = [one.score for one in self.sheets if one.attempt]
        return sum(scores) / len(self.sheets) if scores else None

    @property
    def after_release(self) -> bool:
        """Whether some of its latest answers were sent with the worked solution on view."""
        return any(one.attempt and one.attempt.after_release for one in self.sheets)

    @property
    def solution_awaits(self) -> bool:
        """Whether opening the work would show the student a solution for the first time."""
        return any(one.released and not one.sheet.solution_seen_at for one in self.sheets)

    @property
    def solution_seen(self) -> bool:
        return any(one.sheet.solution_seen_at for one in self.sheets)

    @property
    def answered(self) -> bool:
        return all(one.complete for one in self.sheets)

    @property
    def finished(self) -> bool:
        """Every step has an answer, right or not, and the conclusions are written."""
        return self.answered and self.concluded

    @property
    def concluded(self) -> bool:
        """No box of the conclusions is missing its text."""
        return not any(box.missing for box in self.conclusion_boxes)

    @property
    def conclusion_boxes(self) -> list[Box]:
        return boxes_of([one.task for one in self.sheets], self.submission)

    @property
    def deadline(self) -> datetime:
        """The student's own, with any extension."""
        return self.limits.deadline

    @property
    def late(self) -> bool:
        """Handed in after the deadline, or still not handed in when it has passed."""
        return has_passed(self.deadline, self._handed_in_or_now)

    @property
    def days_late(self) -> int:
        return self.limits.days_late(self._handed_in_or_now)

    @property
    def penalty(self) -> float:
        """The share of the grade lost for lateness, from 0 to 1; so far, if not yet handed in.

        A graded work loses no more than it did when graded, wherever the deadline moves later.
        """
        lost = self.limits.penalty(self._handed_in_or_now)
        if lost and self.submission.graded:
            parts = self.submission.parts
            return min(lost, parts.penalty if parts else 0.0)
        return lost

    @property
    def _handed_in_or_now(self) -> datetime:
        """Work that was graded or excused without being handed in counts as on time."""
        submission = self.submission
        settled = submission.graded or self.work.excused
        return submission.handed_in_at or (self.deadline if settled else timezone.now())


def status_of(work: Work) -> WorkStatus:
    return statuses_of([work])[0]


def statuses_of(works: Iterable[Work], *, brief: bool = False) -> list[WorkStatus]:
    """In at most five queries, however many works there are. Select their assignments with them.

    `brief` is for long lists: inputs, answers and verdicts are fetched only when asked for, one by
    one.
    """
    by_id = {work.pk: work for work in works}
    sheets = current_sheets().filter(work__in=list(by_id))
    return _statuses(by_id, list(sheets.defer("inputs") if brief else sheets), brief=brief)


def status_from(sheets: Sequence[Any], *, lazy: bool = False) -> WorkStatus:
    """`sheets` are one work's `current_sheets`, selected with the work and its assignment.

    With `lazy`, an attempt's fields are fetched only if they are asked for.
    """
    latest = [one for one in sheets if lazy and one.attempt_id]
    known = [Attempt.from_db(one._state.db, ["id"], [one.attempt_id]) for one in latest]
    return _statuses({sheets[0].work_id: sheets[0].work}, sheets, known=known)[0]


def status_again(one: SheetStatus) -> WorkStatus:
    """Of its work, afresh, but without fetching its attempt a second time."""
    work = one.sheet.work
    sheets = list(current_sheets().filter(work=work.pk))
    return _statuses({work.pk: work}, sheets, known=[one.attempt] if one.attempt else [])[0]


def _statuses(
    by_id: dict[int, Work],
    sheets: Sequence[Any],
    *,
    brief: bool = False,
    known: Iterable[Attempt] = (),
) -> list[WorkStatus]:
    """Each further query is made only if the sheets say that it will find something."""
    attempts = {one.pk: one for one in known}
    if latest := {sheet.attempt_id for sheet in sheets} - {None, *attempts}:
        found = Attempt.objects.filter(pk__in=latest).order_by()
        attempts |= {one.pk: one for one in (found.defer("answers", "result") if brief else found)}
    submissions = {}
    if written := by_id.keys() - {sheet.work_id for sheet in sheets if not sheet.has_submission}:
        submissions = {one.work_id: one for one in Submission.objects.filter(work__in=written)}
    groups = {sheet.work_id: sheet.group_id for sheet in sheets}
    extended = len(groups) < len(by_id) or any(sheet.has_extensions for sheet in sheets)
    limits = limits_of(by_id.values(), groups, extended=extended)
    overrides = overrides_in_force(sheet for sheet in sheets if sheet.has_overrides)
    by_work = defaultdict(list)
    for sheet in sheets:
        sheet.work = work = by_id[sheet.work_id]
        graded = work.pk in submissions and submissions[work.pk].graded
        released, limit = limits[work.pk].released(graded=graded), limits[work.pk].attempt_limit
        free = released or sheet.solution_seen_at
        left = None if free or limit is None else max(0, limit - sheet.used)
        attempt = attempts.get(sheet.attempt_id)
        by_hand = overrides[sheet.pk]
        score = overridden_score(sheet.score or 0.0, by_hand)
        one = SheetStatus(sheet, attempt, released, score, left, overrides=by_hand)
        by_work[work.pk].append(one)
    return [
        WorkStatus(work, submissions.get(pk) or Submission(work_id=pk), by_work[pk], limits[pk])
        for pk, work in by_id.items()
    ]
