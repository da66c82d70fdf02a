"""How to work the steps in a spreadsheet."""

from django.utils.translation import gettext_lazy as _

NORMAL_P = _("With $z_1$ in A1 and $z_2$ in A2, use `=NORM.S.DIST(A2,1)-NORM.S.DIST(A1,1)`")
