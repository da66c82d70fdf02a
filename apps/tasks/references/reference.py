from collections.abc import Callable, Sequence
from dataclasses import dataclass

from apps.marking.units import Text
from apps.tasks.presentation.tables import Table


@dataclass(frozen=True)
class Reference:
    slug: str
    title: Text
    notes: Sequence[Text]
    """How to read it; `$...$` holds TeX."""
    tables: Callable[[], list[Table]]
    """In the active language, each narrow enough for a phone."""
