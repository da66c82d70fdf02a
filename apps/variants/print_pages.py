"""Each student's task sheet and answer key, from the sheet that they were given."""

import json
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from apps.courses import handout
from apps.courses.models import Assignment, Group, Sheet, Variant
from apps.courses.student_limits import limits_of
from apps.figures.diagram import Diagram
from apps.marking.giveaways import giveaways
from apps.marking.measurements import own_key
from apps.marking.steps import Step
from apps.marking.units import Text
from apps.tasks.inputs.fields import Kind, input_fields
from apps.tasks.inputs.schemes import scheme_diagram
from apps.tasks.presentation.tables import Table, input_tables, step_cells, step_heading, step_table
from apps.tasks.presentation.visible_values import VisibleValues
from apps.variants.answer_key import KeySection, key_sections


class Content:
    """What is printed of one variant under one set of rules, whoever holds it."""

    def __init__(self, sheet: Sheet) -> None:
        self.rules = sheet.marking_rules
        self._key = VisibleValues.key(sheet.task, sheet.inputs, self.rules)
        self._inputs = self._key.solution.inputs

    @cached_property
    def data(self) -> list[Table]:
        return input_tables(self._inputs)

    @cached_property
    def diagrams(self) -> list[Diagram]:
        fields = input_fields(type(self._inputs))
        schemes = (
            getattr(self._inputs, f.name) for f in fields if f.kind is Kind.SCHEME and not f.depth
        )
        return [scheme_diagram(scheme) for scheme in schemes if scheme]

    @cached_property
    def asked(self) -> list[tuple[Text, list[str]]]:
        """The headings of the steps to do, by section."""
        sections = (
            (one.title, [s for s in one.items if isinstance(s, Step) and self.rules.asks(s)])
            for one in self._key.sections
        )
        return [(title, list(map(step_heading, steps))) for title, steps in sections if steps]

    @cached_property
    def provided(self) -> KeySection:
        """The steps whose values the student is given."""
        given = KeySection("", [], [], [])
        held_back = giveaways(self._key.solution, self.rules).held_back
        unmeasured = own_key(self._key.solution, {}, self.rules).waiting
        for step in filter(self.rules.provides, self._key.steps):
            if step.key in held_back or step.key in unmeasured:
                continue
            if table := step_table(self._key, step):
                given.tables.append(table)
            else:
                given.values.append((step_heading(step), step_cells(self._key, step)[0].text))
        return given

    @cached_property
    def key(self) -> list[KeySection]:
        return key_sections(self._key)


@dataclass(frozen=True)
class Page:
    sheet: Sheet
    deadline: datetime
    content: Content
    note: str
    outdated: bool
    """The variant was edited after the student had opened it."""


def pages(assignment: Assignment, group: Group | None) -> list[Page]:
    query = handout.current_sheets(assignment).filter(work__enrolment__archived=False)
    if group:
        query = query.filter(work__enrolment__group=group)
    query = query.select_related("part", "work__enrolment__student", "work__enrolment__group")
    order = ("work__enrolment__group__code", "work__enrolment__number", "work", "part__position")
    sheets = list(query.order_by(*order))
    for sheet in sheets:
        sheet.work.assignment = assignment
    works = [sheet.work for sheet in sheets]
    limits = limits_of(works, {work.pk: work.enrolment.group_id for work in works})
    variants = {
        (v.part_id, v.number): v for v in Variant.objects.filter(part__assignment=assignment)
    }
    contents: dict[str, Content] = {}
    made = []
    for sheet in sheets:
        frozen = json.dumps(
            [sheet.part_id, sheet.inputs, sheet.rules, sheet.begun_with], sort_keys=True
        )
        if frozen not in contents:
            contents[frozen] = Content(sheet)
        variant, deadline = (
            variants[sheet.part_id, sheet.variant_number],
            limits[sheet.work_id].deadline,
        )
        outdated = variant.inputs != sheet.inputs
        made.append(Page(sheet, deadline, contents[frozen], variant.shown_note, outdated))
    return made
