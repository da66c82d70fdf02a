"""What the review page says of a draft."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from apps.authoring.checks.problems import Problem, problems
from apps.authoring.definition import Finding, Input, Step
from apps.authoring.editing import display, outline
from apps.authoring.editing.constants import still_typed
from apps.authoring.editing.display import Display, Link
from apps.authoring.editing.draft import Draft
from apps.authoring.editing.givens import best_fixed
from apps.authoring.editing.values import known_values
from apps.authoring.forms.outline import OutlineForm
from apps.formulas.values import Value

MOST_PROBLEMS = 50
_CELLS = re.compile(r"(.*)!([A-Z]{1,3})(\d{1,7})(?::([A-Z]{1,3})(\d{1,7}))?")
_PAGES = {"conditions": "conditions", "variants": "table", "texts": "texts", "pictures": "texts"}


@dataclass(frozen=True)
class Remark:
    text: str
    link: Link | None
    cells: str = ""


class Review:
    def __init__(self, draft: Draft) -> None:
        self.draft, self.definition = draft, draft.definition
        self.display = Display(self.definition, draft.pk)

    @cached_property
    def values(self) -> dict[str, Value]:
        return known_values(self.definition)

    @cached_property
    def found_problems(self) -> list[Problem]:
        return problems(self.definition)

    @cached_property
    def problems(self) -> list[Remark]:
        shown = self.found_problems[:MOST_PROBLEMS]
        return [Remark(one.message, self._mended_at(one)) for one in shown]

    def problems_of(self, key: str) -> list[str]:
        return [one.message for one in self.found_problems if key and one.key == key]

    @property
    def varying(self) -> int:
        return sum(one.source.kind != "fixed" for one in self.definition.inputs)

    @property
    def asked(self) -> int:
        return sum(step.role == "asked" for step in self.definition.steps)

    @cached_property
    def warnings(self) -> list[Remark]:
        places = [(_rectangle(one.cells), one) for one in self.definition.quantities()]
        found = (self._finding(one, places) for one in self.definition.warnings)
        return [one for one in found if one]

    def inputs(self) -> list[dict[str, Any]]:
        seems = best_fixed(self.definition)
        return [
            self._row(one)
            | {"seems": seems.get(one.key)}
            | {"source": display.source_text(one), "varies": one.source.kind != "fixed"}
            for one in self.definition.inputs
        ]

    def sections(self, form: OutlineForm) -> list[dict[str, Any]]:
        saved = outline.items(self.definition)

        def row(key: str) -> dict[str, Any]:
            one = saved[key]
            fields = {"title": form[f"title-{key}"], "ticked": key in form.ticked, "key": key}
            if not isinstance(one, Step):
                return fields | {"link": self.display.link(one), "problems": self.problems_of(key)}
            return (
                self._row(one)
                | fields
                | {
                    "name": form[f"name-{key}"],
                    "role": form[f"role-{key}"],
                    "formula": self.display.formula(one.formula, key),
                    "pieces": bool(one.pieces),
                }
            )

        return [
            {
                "number": str(number),
                "title": form[f"section-{number}"],
                "rows": list(map(row, keys)),
            }
            for number, keys in form.groups
        ]

    def palette(self) -> list[dict[str, Any]]:
        """The names that a formula may use."""
        return [self._row(one) for one in self.definition.quantities()]

    def _row(self, one: Input | Step) -> dict[str, Any]:
        known = one.key in self.values
        return {
            "key": one.key,
            "name": self.draft.names.by_key[one.key],
            "title": display.plain(one.title),
            "link": self.display.link(one),
            "cells": one.cells,
            "value": display.value_text(self.values[one.key]) if known else "—",
            "unit": display.plain(one.unit) if known else "",
            "problems": self.problems_of(one.key),
        }

    def _mended_at(self, problem: Problem) -> Link | None:
        named = {one.key: one for one in self.definition.quantities()}
        if one := named.get(problem.key) or outline.items(self.definition).get(problem.key):
            return self.display.link(one)
        field = re.split(r"\W", problem.field)[0]
        page = "texts" if field in type(self.definition.texts).model_fields else _PAGES.get(field)
        if page:
            titles = {"conditions": _("Conditions"), "table": _("Table of variants")}
            url = reverse(f"authoring:{page}", args=[self.draft.pk])
            return Link(titles.get(page, _("Texts")), url)
        return None

    def _finding(self, finding: Finding, places: list[tuple[Any, Input | Step]]) -> Remark | None:
        """None once the numbers that it warns of have left the formula, or the step has gone."""
        if at := _rectangle(finding.cells):
            for place, one in places:
                if (
                    place
                    and place[0] == at[0]
                    and all(place[n] <= at[n] <= place[n + 2] for n in (1, 2))
                ):
                    cause = _cause_now(finding, one)
                    return Remark(cause, self.display.link(one), finding.cells) if cause else None
        return None if finding.numbers else Remark(finding.cause, None, finding.cells)


def _cause_now(finding: Finding, one: Input | Step) -> str:
    left = still_typed(one, finding.numbers) if isinstance(one, Step) else []
    if left == finding.numbers:
        return finding.cause
    message = _("Numbers typed into the formula stay the same in every variant: %(list)s.")
    return message % {"list": "; ".join(map(display.cell_text, left))} if left else ""


def _rectangle(cells: str) -> tuple[Any, ...] | None:
    """The sheet, then the column and the row of its first cell and of its last."""
    if not (found := _CELLS.fullmatch(cells)):
        return None
    sheet, left, top, right, bottom = found.groups()
    return sheet, left.rjust(3), int(top), (right or left).rjust(3), int(bottom or top)
