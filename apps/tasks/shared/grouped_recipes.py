"""How to work a `Sample` in a spreadsheet. The recipes build one sheet, a row to a class."""

from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from apps.marking.units import Text
from apps.reliability.histogram import AtRisk


def paragraphs(*texts: Text) -> Text:
    return format_lazy("\n".join(["{}"] * len(texts)), *texts)


NAMING = _(
    "Paste the times on a sheet of their own, select them, and type `times` in the Name Box, left "
    "of the formula bar."
)
CLASSES = _(
    "On a new sheet put $N$ in B1, $h$ in B2 and the left edge of the first class in E1. Number "
    "the classes 1, 2, 3… from D2 down, and keep the cells under this table empty. For the right "
    "edges, type `=ROUND($E$1+D2*$B$2,9)` in E2 and fill down. ROUND keeps a value that lies on an "
    "edge from slipping into the next class."
)
FREQUENCY = _(
    "Give FREQUENCY every right edge but the last: the last class then takes all that is left, "
    "and the largest value is not lost. For ten classes, select F2:F11, type "
    "`=FREQUENCY({name},E2:E10)` and press Ctrl+Shift+Enter. Check that `=SUM(F:F)` gives $N$."
)
MOMENTS = _("The mean is `=AVERAGE({name})`, and the standard deviation is `=STDEV({name})`.")
P = _("With the counts in column F, type `=1-SUM(F$2:F2)/$B$1` in G2 and fill down.")
HAZARD = {
    AtRisk.START: _(
        "With the counts in column F, type `=F2/(($B$1-SUM(F$2:F2)+F2)*$B$2)` in J2 and fill down."
    ),
    AtRisk.MEAN: _(
        "With the counts in column F, type `=F2/(($B$1-SUM(F$2:F2)+F2/2)*$B$2)` in J2 and fill "
        "down."
    ),
}
LAW = _(
    "Go on with the sheet of the classes. Put the mean in B3 and the standard deviation in B4. For "
    "a law's $Q(t)$ at the right edges, type its formula in K2 and fill down.\n"
    "Exponential: `=1-EXP(-E2/$B$3)`\n"
    "Normal: `=NORM.DIST(E2,$B$3,$B$4,1)`\n"
    "Gamma: `=GAMMA.DIST(E2,($B$3/$B$4)^2,$B$4^2/$B$3,1)`\n"
    "Uniform: `=MEDIAN(0,1,1/2+(E2-$B$3)/(SQRT(12)*$B$4))`\n"
    "Weibull: `=1-EXP(-((E2*EXP(GAMMALN(1+1/$B$15))/$B$3)^$B$15))`\n"
    "Weibull's shape needs no Goal Seek. Type `=B3/B4` in B5 and "
    "`=B5*SQRT(EXP(GAMMALN(1+2/B5)-2*GAMMALN(1+1/B5))-1)*$B$3/$B$4` in B6, and fill down to B15. "
    "Each row refines the one above, and B15 is the shape.\n"
    "Build the test once, then try each law in column K."
)
CHI2 = _(
    "With the law's $Q(t)$ in column K, type these in row 2 and fill down to the last class.\n"
    'L2, the expected count: `=$B$1*(IF(E3="",1,K2)-SUM(K1))`\n'
    "M2, its running total, begun anew after reaching 5: `=ROUND(IF(SUM(M1)<5,SUM(M1),0)+L2,9)`\n"
    "N2, the number of the merged class: "
    "`=MAX(1,N1)+IF(AND(SUM(M1)>=5,ROUND(SUM(L2:L$1001),9)>=5),1,0)`\n"
    "O2, the merged observed count: `=SUMIF(N:N,D2,F:F)`\n"
    "P2, the merged expected count: `=SUMIF(N:N,D2,L:L)`\n"
    'Q2, the term: `=IF(P2>0,(O2-P2)^2/P2,"")`\n'
    "The statistic, in B16, is `=SUM(Q:Q)`."
)
DOF = _("In B17 type `=MAX(N:N)-3`, or `=MAX(N:N)-2` for the exponential law.")
FITS = _(
    "Put the significance level in B18. The critical value is `=CHISQ.INV.RT(B18,B17)`, and the "
    "p-value, by which laws are compared, is `=CHISQ.DIST.RT(B16,B17)`."
)
GAP = _(
    "With the law's $Q(t)$ in column K, type `=ABS(SUM(F$2:F2)/$B$1-K2)` in R2 and fill down. The "
    "largest gap $D$ is `=MAX(R:R)`, and Kolmogorov's statistic is `=MAX(R:R)*SQRT(B1)`."
)
