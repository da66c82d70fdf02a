"""Taking a filled workbook into the draft, and saying what came of it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import IO, Any

from django.utils.translation import gettext as _

from apps.figures.formulas import plain_text
from apps.marking.answers import read_cell
from apps.marking.calculations import Allowance
from apps.marking.numbers import Unreadable
from apps.spreadsheets.problems import UnreadableFile
from apps.spreadsheets.reader import read_file
from apps.submissions.workbooks.reader import Found, find_answers
from apps.tasks.presentation.visible_values import VisibleValues

MOST_NAMED = 4


@dataclass(frozen=True)
class Receipt:
    summary: str
    """Empty where nothing was read."""
    warnings: list[str]


def merge_workbook(
    visible: VisibleValues,
    variant_number: int,
    file: IO[bytes],
    merge: Callable[[dict[str, Any]], object],
) -> Receipt:
    """Uses no attempt, and a blank cell erases nothing. Raises UnreadableFile."""
    found = find_answers(visible, variant_number, read_file(file))
    filled, warnings = [step for step in found if step.texts], list(_warnings(found))
    if not filled and not warnings:
        raise UnreadableFile(
            _("The answer sheet is empty. Fill its yellow cells, and save the file before sending.")
        )
    if not filled:
        return Receipt("", warnings)
    merge({step.step.key: step.raw for step in filled})
    summary = _(
        "Values read from the workbook: %(read)d of %(asked)d. They are in your draft, and no "
        "attempt was used. Look them over, then check your answers."
    ) % {"read": sum(len(s.texts) for s in found), "asked": sum(s.size for s in found)}
    if gaps := [step for step in found if len(step.texts) < step.size]:
        summary += " " + _("Not filled in there: %(steps)s.") % {"steps": _titles(gaps)}
    return Receipt(summary, warnings)


def _warnings(found: Sequence[Found]) -> Iterator[str]:
    if uncalculated := [address for step in found for address in step.uncalculated]:
        yield _(
            "These formulas have no saved values: %(cells)s. Open the file in Excel or "
            "LibreOffice, allow editing, save it and upload it again."
        ) % {"cells": _some(uncalculated)}
    if moved := [step for step in found if step.moved]:
        yield _(
            "Not read, because the labels beside the answers have moved or changed: %(steps)s. "
            "Put them back, or copy your answers into a newly downloaded workbook."
        ) % {"steps": _titles(moved)}
    if cut := [step for step in found if len(step.addresses) < step.size and not step.moved]:
        yield _(
            "The workbook lacks rows or columns for: %(steps)s. Type those answers on this page."
        ) % {"steps": _titles(cut)}
    cells = [(s.step, s.addresses[n], text) for s in found for n, text in s.texts.items()]
    if errors := [f"{address} ({text[:12]})" for _step, address, text in cells if text[0] == "#"]:
        yield _("These formulas give errors, which count as “undefined”: %(cells)s.") % {
            "cells": _some(errors)
        }
    unreadable, allowance = [], Allowance()
    for step, address, text in cells:
        try:
            read_cell(step, text, allowance)
        except Unreadable:
            unreadable.append(address)
    if unreadable:
        yield _("These cells cannot be read as answers: %(cells)s.") % {"cells": _some(unreadable)}


def _titles(found: Sequence[Found]) -> str:
    return _some([_("“%(title)s”") % {"title": plain_text(str(s.step.title))} for s in found])


def _some(names: Sequence[str]) -> str:
    shown = ", ".join(names[:MOST_NAMED])
    if len(names) <= MOST_NAMED:
        return shown
    return _("%(names)s and %(count)d more") % {"names": shown, "count": len(names) - MOST_NAMED}
