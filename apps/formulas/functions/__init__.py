"""Excel's functions. Importing a module declares those that it holds."""

from apps.formulas.functions import (  # noqa: F401
    arithmetic,
    arrays,
    conditional,
    continuous,
    dates,
    descriptive,
    discrete,
    finance,
    inference,
    logic,
    lookups,
    matrices,
    numerals,
    operators,
    ranks,
    regression,
    rounding,
    special,
    text,
)
from apps.formulas.functions.local_names import english_name
from apps.formulas.functions.registry import FUNCTIONS

__all__ = ["FUNCTIONS", "english_name"]
