"""What the report of practical 1 says."""

from django.utils.translation import gettext_lazy as _

from apps.catalog.engineering_practicals.event_probability import figures
from apps.figures.numbers import COMPLEMENT_DIGITS, number_text
from apps.marking.quantities import Array
from apps.marking.units import Text
from apps.tasks.presentation.print_numbers import DIGITS, half_up, print_text
from apps.tasks.presentation.worked_formulas import datum, operand, power
from apps.tasks.prose import Part, Prose, Say, Show, Tabulate, Work


def _digits_of_q(series_q: float) -> int:
    """Below 0.1, a fourth digit would reach past the decimals of P."""
    return COMPLEMENT_DIGITS if series_q < 0.1 else DIGITS


def _series_system(series_p: float, series_q: float) -> Text:
    sentence = _(
        "The series system survives with the probability %(series_p)s and fails with "
        "the probability {failure}."
    )
    return sentence.format(failure=number_text(half_up(series_q), _digits_of_q(series_q)))


def _one_failure(units: int, unit_survival: float, exactly: Array) -> Text:
    """The first row, with no failure, would show only one of the three factors."""
    p, result = datum(unit_survival), operand(exactly[1], probability=True)
    tex = rf"P_{{{units}}}(1) = {units} \cdot (1 - {p}) \cdot {power(p, units - 1)} = {result}"
    return _("For example, for one failure {equation}.").format(equation=f"${tex}$")


def _likeliest(exactly: Array) -> "Text | None":
    likeliest = (exactly >= exactly.max() * (1 - 1e-9)).nonzero()[0]
    if len(likeliest) != 1:
        return None
    sentence = _(
        "For $N$ = %(units)s, the likeliest number of failures is {count}, with the "
        "probability {chance}."
    )
    return sentence.format(count=likeliest[0], chance=print_text(exactly.max(), probability=True))


SCRIPT = [
    Part(_("Adding probabilities")),
    Work(
        _("Failures that exclude one another never occur together, so their probabilities add up:"),
        "any_exclusive",
    ),
    Work(
        _(
            "Independent failures may occur together. The probability of at least one of them "
            "is found through the complementary event, that none occurs:"
        ),
        "any_independent",
    ),
    Part(_("Multiplying probabilities")),
    Work(
        _(
            "A series system works only while all its elements do. They fail "
            "independently, so their survival probabilities multiply:"
        ),
        "series_p",
    ),
    Work(
        _("The failure of the system is the complementary event:"),
        "series_q",
        digits=_digits_of_q,
    ),
    Part(_("Repeated trials")),
    Work(
        _(
            "The units are identical and fail independently, so the number of failures "
            "follows Bernoulli’s formula:"
        ),
        "exactly",
        substeps=[],
    ),
    Say(_one_failure),
    Tabulate(
        _("The results for every $k$ are given in Table %(table)s."),
        _("Distribution of the number of failures"),
        ["combinations", "exactly"],
    ),
    Show(_("This distribution is shown in Figure %(figure)s."), figures.failures_chart),
]
SUMMARY = [
    Say(
        _(
            "The probability of a failure is %(any_exclusive)s if its kinds exclude one "
            "another, and %(any_independent)s if they are independent."
        )
    ),
    Say(
        _("The second value is smaller, since failures that occur together are counted once."),
        joins=True,
        when=lambda any_exclusive, any_independent: any_independent < any_exclusive,
    ),
    Say(_series_system),
    Say(
        _("The system is less reliable than any of its elements."),
        joins=True,
        when=lambda series_p, series_q, survival_probabilities: (
            max(series_p, 1 - series_q) < survival_probabilities.min()
        ),
    ),
    Say(_likeliest),
]

PROSE = Prose(
    aim=_(
        "To apply the rules for adding and multiplying probabilities, and Bernoulli’s"
        " formula, to the failures of technical objects."
    ),
    statement=_(
        "The probabilities $q_i$ of several kinds of failure, the survival "
        "probabilities $p_i$ of the elements of a series system, and the survival "
        "probability $p$ of each of $N$ identical units are given. The work "
        "determines the probability of at least one failure, the reliability of the "
        "system and the distribution of the number of failed units."
    ),
    script=SCRIPT,
    summary=SUMMARY,
    brief=True,
    symbols={
        "q_i": _("probability of a failure of kind $i$"),
        "p_i": _("survival probability of element $i$"),
        "C_N^k": _("number of ways to choose $k$ units out of $N$"),
    },
)
