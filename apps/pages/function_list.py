"""The functions that formulas may use, by family, as Help lists them."""

from collections import defaultdict

from django.utils.translation import gettext as _

from apps.formulas.functions import FUNCTIONS
from apps.formulas.functions.local_names import RUSSIAN


def function_families() -> list[tuple[str, list[tuple[str, list[str]]]]]:
    """Each family's title, and its functions with their Russian names."""
    local = defaultdict(list)
    for russian, english in RUSSIAN.items():
        local[english].append(russian)
    families = defaultdict(list)
    for name in sorted(filter(str.isupper, FUNCTIONS)):
        module = FUNCTIONS[name].run.__module__.rpartition(".")[2]
        families[module].append((name, local[name]))
    titles = {
        _("Arithmetic and rounding"): ["arithmetic", "operators", "rounding"],
        _("Combinatorics and special functions"): ["special"],
        _("Logic and conditions"): ["logic", "conditional"],
        _("Look-ups, arrays and matrices"): ["lookups", "arrays", "matrices"],
        _("Statistics and regression"): ["descriptive", "ranks", "regression", "inference"],
        _("Probability distributions"): ["continuous", "discrete"],
        _("Text and number systems"): ["text", "numerals"],
        _("Dates and times"): ["dates"],
        _("Financial functions"): ["finance"],
    }
    return [
        (title, sorted(one for module in modules for one in families[module]))
        for title, modules in titles.items()
    ]
