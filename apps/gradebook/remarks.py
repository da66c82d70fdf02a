"""What the apps above say about the gradebook's cells."""

from dataclasses import dataclass
from typing import Any

from django.dispatch import Signal

from apps.gradebook.book import Gradebook
from apps.marking.units import Text

# Sent with `book`. A receiver returns its remarks by the work's id.
remarks_wanted = Signal()


@dataclass(frozen=True)
class Remark:
    sign: str
    tone: str
    label: Text
    """For the legend."""
    text: Text


def remarks_on(book: Gradebook) -> dict[int, Remark]:
    replies: list[Any] = remarks_wanted.send(None, book=book)
    return {work: remark for _receiver, own in replies for work, remark in own.items()}
