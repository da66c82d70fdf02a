"""How to work the steps in a spreadsheet."""

from django.utils.translation import gettext_lazy as _

ROOTS = _(
    "Put $y_0$, $a$, $D_0$, $b$ and the limit in B1 to B5. In B6 type "
    "`=(B5-B1)/B2` and in B7 `=81*B4^2+36*B2^2*(B3+B4*B6)`\n"
    "The least mileage is `=B6+(9*B4-SQRT(B7))/(2*B2^2)` and the greatest "
    "`=B6+(9*B4+SQRT(B7))/(2*B2^2)`\n"
    "Or search for it: type the number from B6 in B8, and "
    "`=B1+B2*B8+3*SQRT(MAX(B3+B4*B8,0))-B5` in B9. Open Goal Seek (Excel: Data, "
    "What-If Analysis; LibreOffice: Tools) and set B9 to 0 by changing B8. For "
    "the greatest mileage, put a minus before the 3."
)
PROBABILITY = _("With $z$ in B10, use `=NORM.S.DIST(-B10,1)`")
