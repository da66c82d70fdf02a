"""A draft's own values against those that the workbook saved."""

import math
from collections.abc import Mapping

from django.utils.translation import gettext as _

from apps.authoring.importer import function_traits as traits
from apps.authoring.importer.areas import Area
from apps.authoring.importer.dependencies import Dependencies
from apps.authoring.importer.draft import Draft
from apps.formulas.evaluator import evaluate
from apps.formulas.parser import parse
from apps.formulas.tree import Binary, Call, Node, children
from apps.formulas.values import Cell, Error, Value, as_grid, as_text, cells_of

RELATIVE_ERROR = 1e-8
_NOISE = 1e-13
"""What is left of a difference that should be 0, as a share of the numbers that went into it."""


def agrees(own: Cell, saved: Cell, scale: float = 0.0) -> bool:
    """A cell without a saved value agrees with anything."""
    if isinstance(own, float) and isinstance(saved, float):
        return math.isclose(own, saved, rel_tol=RELATIVE_ERROR, abs_tol=_NOISE * scale)
    return saved is None or (type(own) is type(saved) and own == saved)


def faults(
    draft: Draft, values: Mapping[str, Value], dependencies: Dependencies
) -> dict[Area, str]:
    """The cells that give another value than the saved one, or an error that nothing catches."""
    found, errors, sound = {}, {}, set()
    scales = {draft.areas[key]: _largest(value) for key, value in values.items()}
    for step in draft.steps:
        for cell, own in zip(
            draft.areas[step.key].cells(), cells_of(values[step.key]), strict=True
        ):
            saved = draft.book[cell].value
            if not (agrees(own, saved) or agrees(own, saved, _scale(draft, cell, scales))):
                message = _("The site calculates %(own)s, but the workbook has %(saved)s.")
                found[cell] = message % {"own": _shown(own), "saved": _shown(saved)}
            elif isinstance(own, Error):
                is_typed = draft.book[cell].formula == f"={own.value}"
                message = (
                    _("It holds the error %(error)s.")
                    if is_typed
                    else _("The formula gives the error %(error)s.")
                )
                errors[cell] = message % {"error": own.value}
            else:
                sound.add(cell)
    caught = dependencies.leading_to(sound) if errors else set()
    return found | {cell: cause for cell, cause in errors.items() if cell not in caught}


def misshapen_arrays(draft: Draft, values: Mapping[str, Value]) -> set[Area]:
    """Those entered in a column while their formula gives a row, or the other way round."""
    arrays = {run.area for run in draft.layout.steps if run.is_array}
    return {
        area
        for step in draft.steps
        if (area := draft.areas[step.key]) in arrays
        and area.height != area.width
        and as_grid(evaluate(parse(step.formula), values)).shape == (area.width, area.height)
    }


def builds_text(node: Node) -> bool:
    match node:
        case Call(name, arguments) if name in traits.BRANCHING:
            return any(map(builds_text, arguments))
        case Call(name):
            return name in traits.BUILD_TEXT
    return isinstance(node, Binary) and node.sign == "&"


def _scale(draft: Draft, cell: Area, scales: Mapping[Area, float]) -> float:
    """Of what it reads. A product is small for good reason, so only sums may hold noise."""
    layout, formula = draft.layout, draft.formulas[cell]
    if not _adds(formula.skeleton):
        return 0.0
    read = (layout.copies.get(use.area.first, use.area.first) for use in formula.uses)
    return max((scales[layout.owners[one]] for one in read if one in layout.owners), default=0.0)


def _adds(node: Node) -> bool:
    match node:
        case Call("EXP"):
            return False
        case Call(name) if name in traits.CANCELLING:
            return True
        case Binary("+" | "-"):
            return True
    return any(map(_adds, children(node)))


def _largest(value: Value) -> float:
    return max((abs(cell) for cell in cells_of(value) if isinstance(cell, float)), default=0.0)


def _shown(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.10g}"
    return cell.value if isinstance(cell, Error) else f"“{as_text(cell)[:60]}”"
