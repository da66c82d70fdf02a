"""What the form of a sheet and that of a practice variant have in common."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from apps.submissions.draft_edits import SEEN, edits_in
from apps.submissions.form_fields import answer_names
from apps.submissions.sheet_page import SectionView, StepView
from apps.tasks.presentation.explanations import precision_rule
from apps.tasks.presentation.tables import input_tables
from apps.tasks.presentation.visible_values import Drawn, VisibleValues
from apps.tasks.task import Task

ROUTES = ("read", "charts", "outcome", "workbook", "upload_workbook")


def workbench(
    visible: VisibleValues, sections: Sequence[SectionView], app: str, pk: int, *, unfold: bool
) -> dict[str, Any]:
    """The context of submissions/workbench/page.html. `app` has a route for each of ROUTES.

    A folded chart is put off until it is opened. `unfold` opens all, for use without JavaScript.
    """
    steps = [view for section in sections for view in section.with_substeps]
    numbers = [figure.number for section in sections for figure in section.figures]
    unfolded = numbers if unfold else _unfolded(sections)
    return {
        "task": visible.task,
        "sections": sections,
        "givens": _givens(visible.task, visible.solution.inputs.model_dump_json(), get_language()),
        "precision_rule": precision_rule(visible.steps, visible.rules),
        "unreadable": [view for view in steps if view.entry and view.entry.error],
        "unfolded": unfolded,
        "unfold": unfold,
        "put_off": set(numbers).difference(unfolded),
        "has_charts": any(f.kind == "chart" for section in sections for f in section.figures),
        **{f"{name}_url": reverse(f"{app}:{name}", args=[pk]) for name in ROUTES},
    }


@lru_cache(maxsize=256)
def _givens(task: Task, inputs: str, _language: str) -> SafeString:
    tables = input_tables(task.inputs.model_validate_json(inputs))
    return render_to_string("submissions/workbench/givens.html", {"data": tables})


def _unfolded(sections: Sequence[SectionView]) -> list[int]:
    """The diagrams and the first chart. Nothing unfolds above the first field."""
    items = [item for section in sections for item in section.items]
    first = next((n for n, one in enumerate(items) if isinstance(one, StepView) and one.entry), 0)
    figures = [item for item in items[first:] if isinstance(item, Drawn)]
    charts = [figure.number for figure in figures if figure.kind == "chart"]
    return [figure.number for figure in figures if figure.kind == "diagram"] + charts[:1]


def edited_place(visible: VisibleValues, posted: Mapping[str, Any]) -> str | None:
    """Where a form sent without JavaScript opens again: at the last step that was changed."""
    edited = list(edits_in(posted, answer_names(visible))) if SEEN in posted else []
    order = {name: n for n, name in enumerate(posted)}
    last = max(edited, key=lambda name: order.get(name, 0), default="")
    return f"step-{last.partition('.')[0]}" if last else None
