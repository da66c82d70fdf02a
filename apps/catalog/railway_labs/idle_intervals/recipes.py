"""How lab 5 is done in a spreadsheet. The recipes share one layout of the data."""

from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from apps.catalog.railway_labs.law_recipes import SURVIVAL

_DATA = _(
    "Put the period in A1. Give each element a column, from B on, with the start of its window "
    "in row 2 and the end in row 3."
)
_SERIES = _(
    "In B5 type `=(ROW()-4)*(B$3-B$2)`: the time worked in one window. Copy it across for the "
    "other elements. In L5 type your law’s formula from the list below, and copy it across too.\n"
    "Fill row 5 down until every probability is below 0.0001. That may take 10,000 rows: type "
    "`B5:T10004` in the Name Box, then press Enter and Ctrl+D.\n"
    "With the law’s mean in A4, type `=$A$4+B2+($A$1-B3+B2)*SUM(L5:L10004)` in L4, and copy it "
    "across."
)
_WORKED = _(
    "On a new sheet with the same data, put 0 in A5 and the times of the table below it. The time "
    "worked, in B5, is `=INT($A5/$A$1)*(B$3-B$2)+MIN(MAX(MOD($A5,$A$1)-B$2,0),B$3-B$2)`.\n"
    "In L5 type your law’s formula from the list below. Copy both across for the other elements, "
    "and down. The answer starts in row 6; the row for time 0 is for the integral."
)
SERIES = format_lazy("{}\n{}\n{}", _DATA, _SERIES, SURVIVAL)
ELEMENTS = format_lazy("{}\n{}\n{}", _DATA, _WORKED, SURVIVAL)
STEADY_SYSTEM = _(
    "In V5 type your law’s formula with A5 in place of B5, since an element that never rests "
    "works all the time. In W5 type your scheme’s formula with V5 for every element: two in series "
    "are `V5*V5`, and two in parallel `(1-(1-V5)*(1-V5))`. Fill both down."
)
IDLE_SYSTEM = _(
    "In X5 type your scheme’s formula with each element’s own probability. For the scheme (1|2)&3 "
    "it would be `=(1-(1-L5)*(1-M5))*N5`. Fill it down."
)
INTEGRAL = _(
    "Carry the times in column A on with the same step, and fill the other columns down, until "
    "the system’s probability is below 0.001. Row 5 must hold time 0.\n"
    "The area by trapezoids is `=($A$6-$A$5)*(SUM(W5:W5000)-W5/2)`, where column W holds the "
    "system’s probability; with idle time that is column X. Type it above row 5."
)
