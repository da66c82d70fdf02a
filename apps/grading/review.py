"""What an instructor sees of a work. None of it may reach a student."""

from dataclasses import dataclass, replace

from django.http import QueryDict

from apps.grading.forms import OverrideForm
from apps.grading.likeness import shared_passages
from apps.grading.queue import Row, Twin
from apps.marking.other_variant import OtherVariant
from apps.marking.units import Text
from apps.submissions.models import StepOverride
from apps.submissions.sheet_page import StepView, section_views
from apps.submissions.status import SheetStatus
from apps.tasks.presentation.tables import Table, input_tables
from apps.tasks.presentation.visible_values import Drawn, VisibleValues


@dataclass(frozen=True)
class StepReview:
    view: StepView
    override: StepOverride | None
    form: OverrideForm | None
    """None where there are no marks to change."""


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

    @property
    def questions(self) -> list[tuple[Text, str]]:
        one = self.work_status
        return list(zip(one.task.texts.questions, one.control_answers, strict=True))


@dataclass(frozen=True)
class Comparison:
    twin: Twin
    own: list[tuple[str, bool]]
    theirs: list[tuple[str, bool]]


def review_sheets(row: Row, refused: QueryDict | None = None) -> list[SheetReview]:
    """`refused` is an override that was sent and not saved, to be shown again at its step."""
    reviews = []
    for one in row.work_status.sheets:
        with_curves = replace(one, released=True)
        key = VisibleValues.key(one.task, one.sheet.inputs, one.rules)
        sections = [
            SectionReview(s.title, [_step(one, view, refused) for view in s.steps], s.figures)
            for s in section_views(with_curves.visible, one.answers, one.result, key)
        ]
        data = input_tables(key.solution.inputs)
        reviews.append(SheetReview(one, data, sections, row.other_variants.get(one.sheet.pk)))
    return reviews


def comparisons(row: Row) -> list[Comparison]:
    own = row.work_status.submission.conclusions
    texts = [(twin, twin.work_status.submission.conclusions) for twin in row.twins]
    return [
        Comparison(twin, shared_passages(own, text), shared_passages(text, own))
        for twin, text in texts
    ]


def _step(one: SheetStatus, view: StepView, refused: QueryDict | None) -> StepReview:
    key, sheet = view.step.key, str(one.sheet.pk)
    if not (view.result and view.result.weight):
        return StepReview(view, None, None)
    override = next((o.override for o in one.overrides if o.override.step == key), None)
    initial = {"percent": override.percent, "reason": override.reason} if override else {}
    here = refused and (refused.get("sheet"), refused.get("step")) == (sheet, key)
    form = OverrideForm(refused if here else None, initial=initial, auto_id=f"%s-{sheet}-{key}")
    return StepReview(view, override, form)
