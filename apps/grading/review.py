"""What an instructor sees of a work. None of it may reach a student."""

from dataclasses import dataclass, replace
from functools import cached_property

from django.http import QueryDict

from apps.grading.forms import OverrideForm
from apps.grading.likeness import percent_shared, shared_passages
from apps.grading.queue import Row, rows_by_id
from apps.marking.other_variant import OtherVariant
from apps.marking.results import Verdict
from apps.marking.units import Text
from apps.submissions.models import StepOverride
from apps.submissions.sheet_page import StepView, section_views
from apps.submissions.status import SheetStatus, WorkStatus
from apps.tasks.presentation.tables import Table, input_tables
from apps.tasks.presentation.visible_values import Drawn

ERRORS = (Verdict.WRONG, Verdict.COARSE, Verdict.UNREADABLE)


@dataclass(frozen=True)
class StepReview:
    view: StepView
    override: StepOverride | None
    form: OverrideForm | None
    """None where there are no marks to change."""

    @property
    def verdict(self) -> Verdict | None:
        return self.view.result.verdict if self.view.result else None

    @property
    def by_hand(self) -> bool:
        return bool(self.override or (self.form and self.form.is_bound))


@dataclass(frozen=True)
class Finding:
    """A step where an error began, or one marked by hand, with the steps that follow from it."""

    item: StepReview
    followers: list[StepReview]


@dataclass(frozen=True)
class SectionReview:
    title: Text
    steps: list[StepReview]
    figures: list[Drawn]


@dataclass(frozen=True)
class SheetReview:
    work_status: SheetStatus
    data: list[Table]
    sections: list[SectionReview]
    other_variant: OtherVariant | None

    @cached_property
    def findings(self) -> list[Finding]:
        found: dict[str, Finding] = {}
        begun: dict[str, Finding] = {}
        for item in self._steps:
            step, result = item.view.step, item.view.result
            origin = (
                next((begun[k] for k in result.origins if k in begun), None) if result else None
            )
            if item.verdict is Verdict.FOLLOWS and origin and not item.by_hand:
                origin.followers.append(item)
            elif item.verdict in (*ERRORS, Verdict.FOLLOWS) or item.by_hand:
                found[step.key] = Finding(item, [])
                begun |= {one.key: found[step.key] for one in (step, *step.substeps)}
        return list(found.values())

    @property
    def unanswered(self) -> list[StepReview]:
        return [one for one in self._steps if one.verdict is Verdict.EMPTY and not one.by_hand]

    @cached_property
    def rest(self) -> list[SectionReview]:
        """The sections, less the steps that are shown first."""
        first = [*self.unanswered, *(i for f in self.findings for i in (f.item, *f.followers))]
        keys = {item.view.step.key for item in first}
        kept = ([i for i in s.steps if i.view.step.key not in keys] for s in self.sections)
        return [
            SectionReview(s.title, steps, [])
            for s, steps in zip(self.sections, kept, strict=True)
            if steps
        ]

    @property
    def figures(self) -> list[Drawn]:
        return [one for section in self.sections for one in section.figures if one.content]

    @property
    def _steps(self) -> list[StepReview]:
        return [item for section in self.sections for item in section.steps]

    @property
    def questions(self) -> list[tuple[Text, str]]:
        one = self.work_status
        return list(zip(one.task.texts.questions, one.control_answers, strict=True))


@dataclass(frozen=True)
class Comparison:
    other: WorkStatus
    percent: int
    box: str
    """Its title, where that box alone is alike."""
    own: list[tuple[str, bool]]
    theirs: list[tuple[str, bool]]


def review_sheets(row: Row, refused: QueryDict | None = None) -> list[SheetReview]:
    """`refused` is an override that was sent and not saved, to be shown again at its step."""
    reviews = []
    for one in row.work_status.sheets:
        with_curves = replace(one, released=True)
        key = one.key
        sections = [
            SectionReview(s.title, [_step(one, view, refused) for view in s.steps], s.figures)
            for s in section_views(with_curves.visible, one.answers, one.result, key)
        ]
        data = input_tables(key.solution.inputs)
        reviews.append(SheetReview(one, data, sections, row.other_variants.get(one.sheet.pk)))
    return reviews


def comparisons(row: Row) -> list[Comparison]:
    """For each twin the whole conclusions, if they are alike, or else each box that is."""
    own, found = row.work_status, []
    boxes = [box for box in own.conclusion_boxes if box.text]
    for twin in rows_by_id(own.work.assignment, row.twins):
        other = twin.work_status
        pairs = [("", own.submission.all_conclusions, other.submission.all_conclusions)]
        if not percent_shared(*pairs[0][1:]):
            theirs = other.submission.conclusion_fields.values()
            pairs = [(box.title, box.text, text) for box in boxes for text in theirs]
        found += [
            Comparison(other, percent, title, shared_passages(a, b), shared_passages(b, a))
            for title, a, b in pairs
            if (percent := percent_shared(a, b))
        ]
    return found


def _step(one: SheetStatus, view: StepView, refused: QueryDict | None) -> StepReview:
    key, sheet = view.step.key, str(one.sheet.pk)
    if not (view.result and view.result.weight):
        return StepReview(view, None, None)
    override = next((o.override for o in one.overrides if o.override.step == key), None)
    initial = {"percent": override.percent, "reason": override.reason} if override else {}
    here = refused and (refused.get("sheet"), refused.get("step")) == (sheet, key)
    form = OverrideForm(refused if here else None, initial=initial, auto_id=f"%s-{sheet}-{key}")
    return StepReview(view, override, form)
