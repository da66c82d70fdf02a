"""What the report of lab 1 says."""

from collections.abc import Callable
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from apps.catalog.railway_labs.failure_data import figures
from apps.catalog.railway_labs.failure_data.inputs import Candidate
from apps.catalog.railway_labs.failure_data.steps import FIRST, GAPS
from apps.marking.quantities import Array
from apps.marking.units import Text
from apps.reliability.law_fit import Moments
from apps.tasks.prose import Item, Part, Prose, Relation, Say, Show, Tabulate, Work
from apps.tasks.shared import grouped_figures, grouped_prose, law_choice_prose
from apps.tasks.shared.grouped_prose import of_sample
from apps.tasks.shared.sample import Sample


def _if_given(sample: Sample, items: list[Item]) -> list[Item]:
    """A variant may lack a sample, and then nothing is said of it."""
    source = "times" if sample is FIRST else "renewal_times"
    return of_sample(sample, [replace(item, given=[source]) for item in items])


def _departs(sample: Sample) -> Callable[..., bool]:
    def test(law: str, stated_laws: list[Candidate] | None, times: Array | None) -> bool:
        named = stated_laws or []
        position = 0 if sample is FIRST or (times is None and len(named) == 1) else 1
        return position < len(named) and named[position] != Candidate(law)

    return test


def _parameters(law: str, moments: Moments) -> Text:
    listed = grouped_figures.parameters_text(FIRST, law, moments)
    if law == "exponential":
        return _("The estimate of its parameter is %(value)s.") % {"value": listed}
    return _("The estimates of its parameters are: %(values)s.") % {"values": listed}


def _treatment(sample: Sample, grouping: Text, opening: list[Item], choosing: Text) -> list[Item]:
    probabilities, rates = grouped_figures.comparison_tables(sample)
    items = [
        Part(grouping),
        *opening,
        grouped_prose.MEAN,
        *grouped_prose.DEVIATION,
        Work(
            _(
                "The range of the sample is divided into $k$ equal classes, starting from the "
                "smallest value:"
            ),
            "width",
            again=_("By formula (%(formula)s), the width of a class is:"),
        ),
        grouped_prose.classes(sample),
        grouped_prose.COUNTING,
        *grouped_prose.indices(sample),
        Part(choosing),
        *law_choice_prose.choice(sample),
        Say(
            _("This is not the law that the statement assumes for the sample."),
            when=_departs(sample),
        ),
        *law_choice_prose.pearson(sample),
        law_choice_prose.ranking(sample),
        Show(
            _(
                "Table %(table)s compares the observed probabilities with those of the law at the "
                "right edges of the classes."
            ),
            probabilities,
            full_only=True,
        ),
        Show(
            _(
                "Table %(table)s does the same for the density and the failure rate at the"
                " midpoints, and adds the law's mean density over each class."
            ),
            rates,
            full_only=True,
        ),
        *law_choice_prose.law_charts(sample),
    ]
    return _if_given(sample, items)


FIRST_OPENING: list[Item] = [
    Say(_("Sample 1 holds the times to failure of $N$ = %(size)s units that were not repaired."))
]
GAPS_OPENING: list[Item] = [
    Show(
        _(
            "Sample 2 holds the differences between each unit's successive moments of "
            "failure, the first counted from 0. Its size is $N$ = %(size)s, and its values"
            " are given in Table %(table)s."
        ),
        figures.gaps_table,
        if_right=["mean"],
        name="gaps",
    ),
    Say(
        _(
            "Sample 2 holds the differences between each unit's successive moments of "
            "failure, the first counted from 0."
        ),
        instead_of="gaps",
    ),
]
FLOW = [
    Part(_("Failure flow of the replaced units")),
    Relation(
        _(
            "The failures of all the replaced units are counted together in $k$ equal "
            "parts of the period:"
        ),
        r"\Delta t = \frac{T}{k}",
        when=lambda has_flow: has_flow,
    ),
    Work(
        _("The failure flow is the number of failures per unit per hour:"),
        "flow",
        last_row=True,
    ),
    Tabulate(
        _("The counts and the flow are given in Table %(table)s, where $t$ is the end of a part."),
        _("Failures over the period of observation"),
        ["flow_counts", "flow"],
    ),
    Show(
        _("Figure %(figure)s compares the flow with its mean over the period."),
        figures.flow_chart,
    ),
    Work(
        _(
            "The mean time between failures is the total operating time over the number of"
            " failures:"
        ),
        "mtbf",
    ),
]
CHOSEN, *VERDICTS = law_choice_prose.FINDINGS
FINDINGS = [CHOSEN, Say(_parameters, joins=True), *VERDICTS]
SUMMARY = [
    *_if_given(
        FIRST,
        [
            Say(
                _(
                    "In sample 1, the mean time to failure is %(mean)s, and the standard "
                    "deviation is %(sd)s."
                )
            ),
            *FINDINGS,
        ],
    ),
    *_if_given(
        GAPS,
        [
            Say(
                _(
                    "In sample 2, the mean time between failures is %(mean)s, and the standard"
                    " deviation is %(sd)s."
                )
            ),
            *FINDINGS,
        ],
    ),
    Say(
        _("The failure flow (Table %(table.flow)s) averages %(mean_flow)s 1/h over the period."),
        when=lambda flow: True,
    ),
    Say(_("The mean time between failures is %(mtbf)s."), joins=True),
]

PROSE = Prose(
    aim=_(
        "To determine the reliability indices of an element from tests with and without "
        "replacement, and to choose a law for its time to failure."
    ),
    statement=_(
        "In a test without replacement, units work until they fail. In a test with "
        "replacement, $M$ units are observed for a period $T$, and each failed element is "
        "immediately replaced by a new one. From the recorded failures, the work "
        "estimates the reliability indices, chooses and tests a law for each sample, and "
        "finds the failure flow of the replaced units."
    ),
    headers={"renewal_times": (_("Tested unit"), _("Moments of failure"))},
    script=[
        *_treatment(
            FIRST,
            _("Grouping of the times to failure (sample 1)"),
            FIRST_OPENING,
            _("Law of the time to failure (sample 1)"),
        ),
        *_treatment(
            GAPS,
            _("Grouping of the times between failures (sample 2)"),
            GAPS_OPENING,
            _("Law of the time between failures (sample 2)"),
        ),
        *FLOW,
    ],
    summary=SUMMARY,
    symbols=grouped_prose.SYMBOLS
    | {
        r"\bar{t}": _("sample mean, h"),
        "t_j": _("$j$-th value of the sample, h"),
        "s": _("sample standard deviation, h"),
        "h": _("width of a class, h"),
        r"t_{\max}": _("largest value in the sample, h"),
        r"t_{\min}": _("smallest value in the sample, h"),
        "f_i": _("density in class $i$, 1/h"),
        r"\lambda_i": _("failure rate in class $i$, 1/h"),
        r"\Delta t": _("length of a part of the period, h"),
        "m_i": _("number of failures in part $i$"),
    },
)
