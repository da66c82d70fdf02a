"""How to work the steps in a spreadsheet."""

from django.utils.translation import gettext_lazy as _

BLOCK_P = _(
    "With the rate in E1 and the times from A2 down, type `=EXP(-$E$1*A2)` in B2 and fill down."
)
ELEMENT_RATES = _(
    "With the operating time in E1 and the probabilities from A2 down, type "
    "`=-LN(A2)/$E$1` in B2 and fill down."
)
