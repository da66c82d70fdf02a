from collections.abc import Callable, Sequence
from dataclasses import dataclass

from apps.catalog.display import Table
from apps.marking.units import Text


@dataclass(frozen=True)
class Reference:
    slug: str
    title: Text
    notes: Sequence[Text]
    """How to read it; `$...$` holds TeX."""
    tables: Callable[[], list[Table]]
    """In the active language, each narrow enough for a phone."""
