"""The laws of labs 5 and 6 as spreadsheet formulas. All take the parameters from A2 and A3."""

from django.utils.translation import gettext_lazy as _

MEAN = _(
    "Put the law’s parameters in A2 and A3, in the order given. The mean is:\n"
    "Exponential: `=1/A2`\n"
    "Uniform: `=(A2+A3)/2`\n"
    "Gamma: `=A2*A3`\n"
    "Weibull: `=A3*EXP(GAMMALN(1+1/A2))`\n"
    "Rayleigh: `=SQRT(PI()/(4*A2))`\n"
    "Normal: `=A2`\n"
    "Truncated normal: `=A2+A3*NORM.S.DIST(A2/A3,0)/NORM.S.DIST(A2/A3,1)`"
)
DEVIATION = _(
    "Put the law’s parameters in A2 and A3, and its mean in A4. The standard deviation is:\n"
    "Exponential: `=1/A2`\n"
    "Uniform: `=(A3-A2)/SQRT(12)`\n"
    "Gamma: `=A3*SQRT(A2)`\n"
    "Weibull: `=SQRT(A3^2*EXP(GAMMALN(1+2/A2))-A4^2)`\n"
    "Rayleigh: `=SQRT((4-PI())/(4*A2))`\n"
    "Normal: `=A3`\n"
    "Truncated normal: `=SQRT(A3^2-A4*(A4-A2))`"
)
SURVIVAL = _(
    "With the law’s parameters in A2 and A3, the survival probability at the time in B5 is:\n"
    "Exponential: `=EXP(-$A$2*B5)`\n"
    "Uniform: `=MAX(0,MIN(1,($A$3-B5)/($A$3-$A$2)))`\n"
    "Gamma: `=1-GAMMA.DIST(B5,$A$2,$A$3,1)`\n"
    "Weibull: `=EXP(-POWER(B5/$A$3,$A$2))`\n"
    "Rayleigh: `=EXP(-$A$2*B5^2)`\n"
    "Normal: `=NORM.S.DIST(($A$2-B5)/$A$3,1)`\n"
    "Truncated normal: `=NORM.S.DIST(($A$2-B5)/$A$3,1)/NORM.S.DIST($A$2/$A$3,1)`"
)
