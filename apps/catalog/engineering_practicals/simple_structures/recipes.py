"""How to work the steps in a spreadsheet."""

from django.utils.translation import gettext_lazy as _

SERIES_MTTR = _(
    "With the rates from A2 down and the repair times beside them, use "
    "`=SUMPRODUCT(A2:A201,B2:B201)/SUM(A2:A201)`"
)
