"""Each box of the conclusions, with the student's own results and charts to write from."""

from dataclasses import dataclass

from django.forms import BoundField, Form

from apps.marking.steps import Step
from apps.submissions.conclusions import Box
from apps.submissions.sheet_page import numbered_figures
from apps.submissions.status import SheetStatus, WorkStatus
from apps.tasks.presentation.tables import step_cells, step_heading
from apps.tasks.presentation.visible_values import Drawn


@dataclass(frozen=True)
class BoxView:
    box: Box
    field: BoundField
    status: SheetStatus | None
    """Of the box's task, if it has one."""
    results: list[tuple[str, str]]
    charts: list[Drawn]


def box_views(work_status: WorkStatus, form: Form) -> list[BoxView]:
    """Pass `work_status` as the student may see it. A point's results stand only by its box."""
    views = []
    sheets = {one.task: one for one in work_status.sheets}
    evidence = {task: _evidence(one) for task, one in sheets.items()}
    boxes = work_status.conclusion_boxes
    points = {(box.task, str(box.section.title)): box for box in boxes if box.section}
    for box in boxes:
        mine: list[Step | Drawn] = []
        for title, items in evidence[box.task].items() if box.task else ():
            if points.get((box.task, title)) is (box if box.section else None):
                mine += items
        one = sheets[box.task] if box.task else None
        results = [
            (step_heading(step), text)
            for step in mine
            if one and isinstance(step, Step) and (text := step_cells(one.visible, step)[0].text)
        ]
        charts = [item for item in mine if isinstance(item, Drawn)]
        views.append(BoxView(box, form[box.name], one, results, charts))
    return views


def _evidence(one: SheetStatus) -> dict[str, list[Step | Drawn]]:
    """The single values and the drawn charts, by the title of their section."""
    if one.attempt is None:
        return {}
    figures = iter(numbered_figures(one.visible))
    found: dict[str, list[Step | Drawn]] = {}
    for section in one.visible.sections:
        items = found.setdefault(str(section.title), [])
        for item in section.items:
            if isinstance(item, Step):
                if not one.visible.solution.cells[item.key].ndim:
                    items.append(item)
            elif (figure := next(figures)).kind == "chart":
                items.append(figure)
    return found
