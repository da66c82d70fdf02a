"""How large a formula may be, and how much work it may cause."""

import time
from contextlib import AbstractContextManager
from contextvars import ContextVar
from dataclasses import dataclass

from django.utils.translation import gettext as _

MAX_LENGTH = 8192
"""Characters, as in Excel."""
MAX_DEPTH = 150
"""Levels of the tree. A sum written term by term has one for each term."""
MAX_ARRAY = 250_000
"""Cells of any one value."""
MAX_WORK = 5_000_000
"""In operations on a single value, of which a few million take seconds."""
MAX_SECONDS = 5.0
"""Of the processor's time. Some operations take ten times as long as others, so a count is not
enough; and time spent waiting is left out, so a busy server refuses no more than an idle one."""
_BETWEEN_LOOKS = 2_000
"""Operations from one look at the clock to the next. Most calculations end before the first."""
CELLS_PER_OPERATION = 50
"""NumPy does about this many cells in the time that Python takes over one."""
CHARACTERS_PER_OPERATION = 5


class FormulaError(ValueError):
    """Its message tells the person what is wrong with the formula."""


class TooMuchWork(FormulaError):
    def __init__(self) -> None:
        super().__init__(_("This takes too much calculation. Make the tables smaller."))


@dataclass
class Budget:
    left: float
    next_look: float
    deadline: float | None = None
    exhausted: bool = False
    """Whether it has refused some work."""

    def look(self) -> None:
        now = time.thread_time()
        self.deadline = self.deadline or now + MAX_SECONDS
        if self.left < 0 or now > self.deadline:
            self.exhausted = True
            raise TooMuchWork
        self.next_look = max(0, self.left - _BETWEEN_LOOKS)


_budget: ContextVar[Budget | None] = ContextVar("budget", default=None)


class _Limit:
    def __init__(self, operations: float) -> None:
        self.budget = _budget.get() or Budget(operations, max(0, operations - _BETWEEN_LOOKS))

    def __enter__(self) -> Budget:
        self.token = _budget.set(self.budget)
        return self.budget

    def __exit__(self, *_raised: object) -> None:
        _budget.reset(self.token)


def work_limit(operations: float = MAX_WORK) -> AbstractContextManager[Budget]:
    """All that is evaluated inside shares one allowance. An outer limit takes precedence."""
    return _Limit(operations)


def spend(operations: float) -> None:
    """Call it before the work is done."""
    if budget := _budget.get():
        budget.left -= operations
        if budget.left < budget.next_look:
            budget.look()


def allocate(cells: int) -> None:
    """Call it before making an array."""
    if cells > MAX_ARRAY:
        raise TooMuchWork
    spend(1 + cells / CELLS_PER_OPERATION)


def spend_on_text(text: str) -> None:
    """Counted by length, since a table of long texts would otherwise fill the memory."""
    spend(len(text) / CHARACTERS_PER_OPERATION)
