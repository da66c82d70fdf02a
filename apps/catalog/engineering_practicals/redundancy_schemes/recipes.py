"""How to work the steps in a spreadsheet."""

from django.utils.translation import gettext_lazy as _

COLD_P = _("With $\\lambda t$ in E1 and $m$ in E2, use `=POISSON.DIST(E2,E1,1)`")
WARM_P = _(
    "Put $\\lambda t$ in E1 and $k$ in E3, and number the terms from 0 to $m$ down "
    "from A2. The first term, in B2, is 1.\n"
    "Type `=B2*(A2+1/$E$3)*(1-EXP(-$E$3*$E$1))/A3` in B3 and fill down. The "
    "probability is `=EXP(-E1)*SUM(B2:B202)`"
)
MAJORITY_P = _("With $N$ in G1, $r$ in G2 and $p_1$ in G3, use `=BINOM.DIST(G1-G2,G1,1-G3,1)`")
SLIDING_P = _(
    "With $N$ in G1, $r$ in G2 and $\\lambda_1 t$ in G4, use `=POISSON.DIST(G1-G2,G2*G4,1)`"
)
