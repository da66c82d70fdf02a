"""Excel's functions. Importing a module declares those that it holds."""

from apps.formulas.functions import arithmetic, logic, operators  # noqa: F401
from apps.formulas.functions.local_names import english_name
from apps.formulas.functions.registry import FUNCTIONS

__all__ = ["FUNCTIONS", "english_name"]
