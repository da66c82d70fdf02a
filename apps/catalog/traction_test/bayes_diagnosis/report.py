"""What the report on a bearing's diagnosis says."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.catalog.traction_test.bayes_diagnosis.figures import belief_chart
from apps.marking.quantities import Array
from apps.marking.units import Text
from apps.reliability.diagnosis import NOISE, diagnose
from apps.tasks.presentation.print_numbers import print_table
from apps.tasks.presentation.tables import Cell, Row, Table
from apps.tasks.prose import Part, Prose, Say, Show, Tabulate, Work

DECISIONS = (
    _(
        "At the threshold %(threshold)s, no diagnosis is made, and the bearing needs "
        "further inspection."
    ),
    _("At the threshold %(threshold)s, the bearing is found to be sound."),
    _("At the threshold %(threshold)s, the bearing is found to be faulty."),
)


def _is_unfounded(decision: int, posterior: Array, threshold: float) -> bool:
    """Whether the viewer's own probabilities lead to another decision."""
    due = diagnose(posterior, threshold)
    return decision != due and not (decision and due and np.ptp(posterior) <= NOISE)


def _decision(decision: int, posterior: Array, threshold: float) -> "Text | None":
    return None if _is_unfounded(decision, posterior, threshold) else DECISIONS[decision]


def _posterior(posterior: Array) -> Text:
    rows = [Row("", [Cell("", one, probability=True)]) for one in posterior.tolist()]
    sound, faulty = (row.cells[0].text for row in print_table(Table("", [], rows)).rows)
    sentence = _(
        "Given the observed signs, the posterior probability that the bearing is sound is "
        "%(sound)s, and that it is faulty, %(faulty)s."
    )
    return sentence % {"sound": sound, "faulty": faulty}


def _confirmation(confirmed: Array) -> Text:
    if confirmed[0]:
        return _(
            "One more bearing with the same signs proved to be sound, so $s = 1$. It joins"
            " the examined ones."
        )
    return _(
        "One more bearing with the same signs proved to be faulty, so $s = 2$. It joins "
        "the examined ones."
    )


DIAGNOSIS = [
    Part(_("Diagnosis by Bayes' formula")),
    Work(
        _("Before the test, the probability of a state is its share among the examined bearings:"),
        "prior",
    ),
    Work(
        _(
            "The signs are taken as independent, so the probabilities of their observed "
            "levels, read from the matrix, multiply:"
        ),
        "likelihood",
        substeps=[],
    ),
    Tabulate(
        _("The results for both states are given in Table %(table)s."),
        _("Probabilities of the observed signs in each state"),
        ["picked", "likelihood"],
    ),
    Work(_("The total probability of these signs covers both states:"), "evidence", substeps=[]),
    Work(
        _("Bayes' formula gives the probability of each state once the signs are known:"),
        "posterior",
    ),
    Tabulate(
        _("Table %(table)s compares the posterior probabilities with the prior ones."),
        _("Prior and posterior probabilities of the states"),
        ["prior", "posterior"],
    ),
    Show(
        _("Figure %(figure)s shows how the signs have changed the probabilities of the states."),
        belief_chart,
    ),
    Work(
        _("The likelier state is the diagnosis only if its probability reaches the threshold:"),
        "decision",
        verdict=_decision,
    ),
]
UPDATE = [
    Part(_("Updating the diagnostic matrix")),
    Say(_confirmation, about=["new_prior"]),
    Work(_("The prior probabilities then become:"), "new_prior"),
    Tabulate(
        _("The new values for both states are given in Table %(table)s."),
        _("Updated prior probabilities"),
        ["new_prior"],
    ),
    Work(
        _("In the matrix, only the probabilities of the confirmed state change:"), "new_likelihoods"
    ),
    Tabulate(
        _("The values for all the levels are given in Table %(table)s."),
        _("Updated probabilities of the signs in the confirmed state"),
        ["new_likelihoods"],
    ),
]

PROSE = Prose(
    aim=_("To diagnose an axle-box bearing by Bayes' method, and to update the diagnostic matrix."),
    statement=_(
        "A bearing is either sound ($D_1$) or faulty ($D_2$). The diagnostic matrix gives "
        "the probabilities of the levels of vibration, temperature and dirt in the "
        "lubricant in each state. The work finds the probabilities of the states from the "
        "observed signs, makes a decision at the threshold $P^{*}$, and updates the matrix"
        " with one more bearing whose state is confirmed."
    ),
    script=[*DIAGNOSIS, *UPDATE],
    brief=True,
    summary=[
        Say(_posterior),
        Say(lambda decision: DECISIONS[decision], joins=True, unless=_is_unfounded),
        Say(
            _(
                "The updated probabilities are in Tables %(table.new_prior)s and "
                "%(table.new_likelihoods)s."
            ),
            joins=True,
        ),
    ],
    symbols={
        "P": _("probability of the event in brackets, given the condition after the bar"),
        "P'": _("probability after the update"),
        "D_i": _("state $i$ of a bearing"),
        "N_i": _("number of examined bearings in state $i$"),
        "N": _("number of all the examined bearings"),
        "K": _("set of the observed signs"),
        "k_j": _("observed level of sign $j$: vibration, temperature or dirt"),
        "k": _("any level of a sign"),
        "D_s": _("confirmed state"),
        "N_s": _("number of examined bearings in that state"),
        r"\delta_i": _("1 for the confirmed state and 0 for the other"),
        r"\delta_k": _("1 for the observed levels and 0 for the rest"),
    },
)
