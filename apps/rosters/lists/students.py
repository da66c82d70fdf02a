"""What reading a list gives."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace


@dataclass(frozen=True)
class ListedStudent:
    """Pending imports store these, so a new field needs a default."""

    last_name: str
    first_name: str
    patronymic: str = ""
    email: str = ""
    group: str = ""
    number: int | None = None
    record_book: str = ""
    left_out: bool = False
    reason: str = ""
    """Why the reader left them out. It stays if they are put back."""
    doubt: str = ""
    groups: Sequence[str] = ()
    """Those to choose from, where the list names several."""
    group_chosen: bool = False
    """Whether the instructor, and not the list, gave the group."""
    order_in_doubt: bool = False

    @property
    def full_name(self) -> str:
        return f"{self.last_name} {self.first_name} {self.patronymic}".strip()

    def swapped(self) -> "ListedStudent":
        return replace(self, last_name=self.first_name, first_name=self.last_name)


@dataclass
class StudentList:
    lines: list[ListedStudent] = field(default_factory=list)
    """Everybody whom the list names, with those who are left out."""
    notes: list[str] = field(default_factory=list)
    """What else was left out or assumed, for a person to check."""
    problems: list[str] = field(default_factory=list)
    is_evident: bool = False
    """Whether a header, an address or a patronymic shows that this is a list of people."""

    @property
    def students(self) -> list[ListedStudent]:
        return [line for line in self.lines if not line.left_out]
