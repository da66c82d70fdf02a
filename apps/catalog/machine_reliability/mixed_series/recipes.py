"""How to work the steps in a spreadsheet."""

from django.utils.translation import gettext_lazy as _

MEANS = _(
    "Put the law's first parameter in G1, and its second in H1.\n"
    "Exponential: `=1/G1`\n"
    "Rayleigh: `=SQRT(PI()/(4*G1))`\n"
    "Weibull: `=H1*GAMMA(1+1/G1)`\n"
    "Gamma: `=G1*H1`\n"
    "Uniform: `=(G1+H1)/2`\n"
    "Normal: `=G1`\n"
    "Truncated normal: `=G1+H1*NORM.S.DIST(G1/H1,0)/NORM.S.DIST(G1/H1,1)`"
)
SDS = _(
    "Keep the parameters in G1 and H1, and put the element's mean in I1.\n"
    "Exponential: `=1/G1`\n"
    "Rayleigh: `=SQRT((4-PI())/(4*G1))`\n"
    "Weibull: `=SQRT(H1^2*GAMMA(1+2/G1)-I1^2)`\n"
    "Gamma: `=H1*SQRT(G1)`\n"
    "Uniform: `=(H1-G1)/SQRT(12)`\n"
    "Normal: `=H1`\n"
    "Truncated normal: `=SQRT(H1^2-I1*(I1-G1))`"
)
ELEMENT_P = _(
    "Give each element a sheet, with the times from A2 down and the law's "
    "parameters in G1 and H1. Type its formula in B2 and fill down.\n"
    "Exponential: `=EXP(-$G$1*A2)`\n"
    "Rayleigh: `=EXP(-$G$1*A2^2)`\n"
    "Weibull (keep every bracket: a spreadsheet applies a minus before a power): "
    "`=EXP(-((A2/$H$1)^$G$1))`\n"
    "Gamma: `=1-GAMMA.DIST(A2,$G$1,$H$1,1)`\n"
    "Uniform: `=MAX(0,MIN(1,($H$1-A2)/($H$1-$G$1)))`\n"
    "Normal: `=NORM.S.DIST(($G$1-A2)/$H$1,1)`\n"
    "Truncated normal: `=NORM.S.DIST(($G$1-A2)/$H$1,1)/NORM.S.DIST($G$1/$H$1,1)`"
)
ELEMENT_DENSITY = _(
    "On the element's sheet, type its formula in C2 and fill down.\n"
    "Exponential: `=$G$1*B2`\n"
    "Rayleigh: `=2*$G$1*A2*B2`\n"
    "Weibull: `=WEIBULL.DIST(A2,$G$1,$H$1,0)`\n"
    "Gamma: `=GAMMA.DIST(A2,$G$1,$H$1,0)`\n"
    "Uniform: `=IF(AND(A2>=$G$1,A2<=$H$1),1/($H$1-$G$1),0)`\n"
    "Normal: `=NORM.DIST(A2,$G$1,$H$1,0)`\n"
    "Truncated normal: `=NORM.DIST(A2,$G$1,$H$1,0)/NORM.S.DIST($G$1/$H$1,1)`"
)
ELEMENT_HAZARD = _('On the element\'s sheet, type `=IF(B2<1E-9,"-",C2/B2)` in D2 and fill down.')
HAZARD = _(
    "With the elements' rates side by side from B2, use "
    '`=IF(COUNTIF(B2:F2,"-")>0,"-",SUM(B2:F2))` and fill down; fit the range to '
    "your elements. A plain sum would skip a dash and come out too small. Where "
    "this gives a dash, the system's density is 0."
)
MTTF = _(
    "Put the times from A2 down, and the system's survival probability beside "
    "them from B2.\n"
    'Simpson\'s terms: type `=B2*IF(OR(A2=0,A3=""),1,3-(-1)^ROUND(A2/$A$3,0))` in '
    "C2 and fill down. The integral is `=A3/3*SUM(C2:C502)`\n"
    "Or by trapezoids: `=A3*(SUM(B2:B502)-(B2+MIN(B2:B502))/2)`"
)
