"""A diagram in words, for those who cannot see it."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from apps.figures.diagram_parts import Block, Diagram, InParallel, Omitted, Part, StateGraph
from apps.figures.formulas import plain_text


def diagram_description(diagram: Diagram) -> str:
    if isinstance(diagram, StateGraph) and diagram.index:
        return _(
            "An arrow λ%(index)s leads from state 0 to state 1, and an arrow μ%(index)s leads back."
        ) % {"index": diagram.index}
    if isinstance(diagram, StateGraph):
        return _(
            "In state 0 every element works; in state i element i is under repair. An arrow λᵢ "
            "leads from state 0 to state i, and an arrow μᵢ leads back. Elements: %(count)d."
        ) % {"count": diagram.count}
    return _("From input to output: %(parts)s.") % {"parts": _words(diagram.root)}


def quorum(group: InParallel) -> str:
    numbers = {"needed": group.needed, "total": group.total or len(group.parts)}
    return pgettext("diagram", "%(needed)d of %(total)d") % numbers


def spare_name(spare: str) -> str:
    if spare == "cold":
        return pgettext("diagram", "cold spare")
    return pgettext("diagram", "warm spare")


def _words(part: Part) -> str:
    if isinstance(part, Block):
        words = plain_text(part.label)
    elif isinstance(part, Omitted):
        words = pgettext("diagram", "and so on")
    else:
        if not isinstance(part, InParallel):
            joining = pgettext("diagram", "in series")
        else:
            joining = pgettext("diagram", "in parallel") if part.needed is None else quorum(part)
        words = f"{joining} ({'; '.join(map(_words, part.parts))})"
    return f"{words} – {spare_name(part.spare)}" if part.spare else words
