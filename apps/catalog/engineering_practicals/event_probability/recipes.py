"""How to work the steps in a spreadsheet."""

from django.utils.translation import gettext_lazy as _

EXACTLY = _(
    "With $N$ in E1, $p$ in E2 and the values of $k$ from A2 down, type "
    "`=BINOM.DIST(A2,$E$1,1-$E$2,0)` in B2 and fill down."
)
