"""How to work the steps in a spreadsheet."""

from django.utils.translation import gettext_lazy as _

SD = _("With the measurements in column A, use `=STDEV.S(A1:A2000)`")
INTERVAL = _(
    "With the measurements in column A and $\\beta$ in G1, type "
    "`=T.INV.2T(1-G1,COUNT(A1:A2000)-1)` in G2, and "
    "`=G2*STDEV.S(A1:A2000)/SQRT(COUNT(A1:A2000))` in G3.\n"
    "The bounds are `=AVERAGE(A1:A2000)-G3` and `=AVERAGE(A1:A2000)+G3`"
)
TAU_CRITICAL = _(
    "For a size beyond the table, put $n$ in H1 and `=T.INV.2T(0.1/H1,H1-2)` in "
    "H2. The threshold is `=H2*SQRT((H1-1)/(H1-2+H2^2))`"
)
VARIANCES = _("With the groups in columns B and C, use `=VAR.S(B1:B2000)` and `=VAR.S(C1:C2000)`")
F_CRITICAL = _("With $k_1$ in I1 and $k_2$ in I2, use `=F.INV.RT(0.05,I1,I2)`")
CORRELATION = _("With $x$ in column D and $y$ in column E, use `=CORREL(D1:D2000,E1:E2000)`")
