"""Units of measure, with the spellings that may follow a typed number."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias

from django.utils.translation import pgettext_lazy

if TYPE_CHECKING:
    from django.utils.functional import _StrPromise

Text: TypeAlias = "str | _StrPromise"


@dataclass(frozen=True, eq=False)
class Unit:
    label: Text
    spellings: tuple[str, ...]

    def __str__(self) -> str:
        return str(self.label)

    @cached_property
    def suffix(self) -> re.Pattern[str]:
        """Matches the unit at the end of a text, however it is dotted, spaced or bracketed."""
        longest_first = sorted(self.spellings, key=len, reverse=True)
        options = [
            # In "51/h" the 1 belongs to the number.
            (r"(?<![\d.,+^-])" if spelling[0].isdigit() else "")
            + r"[. ]{0,2}".join(re.escape(letter) for letter in spelling.replace(" ", ""))
            for spelling in longest_first
        ]
        return re.compile(rf"(?:, )? ?[(\[]?(?:{'|'.join(options)})\.?[)\]]?$", re.IGNORECASE)


def per(label: Text, unit: Unit, counted: tuple[str, ...] = ()) -> Unit:
    """The unit "`counted` per `unit`", or plain "1/`unit`"."""
    spellings = [f"{top}/{bottom}" for top in counted or ("1", "") for bottom in unit.spellings]
    if not counted:
        spellings += [base + power for base in unit.spellings for power in ("^(-1)", "^-1", "-1")]
    return Unit(label, tuple(spellings))


HOURS = Unit(
    pgettext_lazy("unit", "h"),
    ("h", "hr", "hrs", "hour", "hours", "г", "год", "годин", "година", "години", "годину")
    + ("ч", "час", "часа", "часов"),
)
PER_HOUR = per(pgettext_lazy("unit", "1/h"), HOURS)
THOUSAND_HOURS = Unit(
    pgettext_lazy("unit", "thousand h"),
    tuple(
        f"{thousand} {hours}"
        for thousand in ("thousand", "тис", "тисяч", "тыс")
        for hours in ("h", "hours", "год", "годин", "ч")
    ),
)
PER_THOUSAND_HOURS = per(pgettext_lazy("unit", "1/thousand h"), THOUSAND_HOURS)
RISK_UNITS = Unit(
    pgettext_lazy("unit", "units"),
    ("unit", "units", "c u", "умов од", "ум од", "у о", "од", "умовних одиниць", "усл ед", "у е"),
)
RISK_PER_HOUR = per(pgettext_lazy("unit", "units/h"), HOURS, RISK_UNITS.spellings)
PER_CENT = Unit("%", ("%",))
SQUARE_HOURS = Unit(
    pgettext_lazy("unit", "h²"),
    tuple(base + power for base in HOURS.spellings for power in ("^(2)", "^2", "2")),
)
THOUSAND_KM = Unit(
    pgettext_lazy("unit", "thousand km"), ("thousand km", "тис км", "тисяч км", "тыс км")
)
MILLIMETRES = Unit(pgettext_lazy("unit", "mm"), ("mm", "мм"))
SQUARE_MM = Unit(
    pgettext_lazy("unit", "mm²"), ("mm2", "mm^2", "mm²", "мм2", "мм^2", "мм²", "кв мм")
)
MM_PER_THOUSAND_KM = per(
    pgettext_lazy("unit", "mm/thousand km"), THOUSAND_KM, MILLIMETRES.spellings
)
SQUARE_MM_PER_THOUSAND_KM = per(
    pgettext_lazy("unit", "mm²/thousand km"), THOUSAND_KM, SQUARE_MM.spellings
)
