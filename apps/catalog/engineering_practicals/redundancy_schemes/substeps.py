"""The terms and the factors of each reserve's survival probability."""

import numpy as np
from django.utils.translation import gettext_lazy as _
from scipy import special

from apps.marking.quantities import NON_NEGATIVE, PROBABILITY, Array
from apps.marking.steps import Axis
from apps.reliability.redundancy import cold_survival, hot_survival
from apps.tasks.task import Task

MOST_TERMS = 20
"""Nobody works a longer sum term by term, and its factorials overflow."""
TERM = _("Term")
FACTORS = _("Survival probability of each element with its spares")
SPARES = Axis(TERM, lambda reserves: np.arange(reserves + 1), "i")
SHARED = Axis(TERM, lambda shared_spares: np.arange(shared_spares + 1), "i")
WORKING = Axis(TERM, lambda units, needed: np.arange(needed, units + 1), "i")
ELEMENTS = Axis(_("Element"))


def _powers(base: float, last: int) -> Array:
    """baseⁱ/i! for i = 0…`last`."""
    places = np.arange(last + 1)
    return base**places / special.factorial(places)


def _few_spares(reserves: int) -> bool:
    return reserves < MOST_TERMS


def _few_copies(units: int) -> bool:
    return units < MOST_TERMS


def _is_warm(reserves: int, standby_ratio: float) -> bool:
    return _few_spares(reserves) and standby_ratio > 1e-6


def declare(task: Task) -> None:
    steps = task.steps

    @task.substep(
        steps["cold_p"],
        _("Terms of the sum for a cold reserve"),
        NON_NEGATIVE,
        when=_few_spares,
        symbol="c_i",
        formula=r"\frac{(\lambda t)^i}{i!}",
        rows=SPARES,
    )
    def cold_terms(rate: float, time: float, reserves: int) -> Array:
        return _powers(rate * time, reserves)

    @task.substep(
        steps["warm_p"],
        _("Probability that a waiting spare fails"),
        PROBABILITY,
        when=_is_warm,
        symbol="q",
        formula=r"1 - e^{-k \lambda t}",
        working=r"1 - \exp(-$standby_ratio \cdot $rate \cdot $time)",
    )
    def waiting_q(rate: float, time: float, standby_ratio: float) -> float:
        return -np.expm1(-standby_ratio * rate * time)

    @task.substep(
        steps["warm_p"],
        _("Coefficients of the sum"),
        when=_is_warm,
        symbol="a_i",
        formula=r"\prod_{j=0}^{i-1} (j + 1/k)",
        rows=SPARES,
    )
    def warm_coefficients(reserves: int, standby_ratio: float) -> Array:
        return np.r_[1, np.cumprod(np.arange(reserves) + 1 / standby_ratio)]

    @task.substep(
        steps["warm_p"],
        _("Terms of the sum for a warm reserve"),
        NON_NEGATIVE,
        when=_is_warm,
        symbol="w_i",
        formula=r"\frac{a_i}{i!} \, q^i",
        rows=SPARES,
    )
    def warm_terms(warm_coefficients: Array, waiting_q: float, reserves: int) -> Array:
        return warm_coefficients * _powers(waiting_q, reserves)

    @warm_terms.mistake("no-factorial", _("The factorial left out"), _("Divide each term by $i!$."))
    def _no_factorial(warm_coefficients: Array, waiting_q: float, reserves: int) -> Array:
        return warm_coefficients * waiting_q ** np.arange(reserves + 1)

    @task.substep(
        steps["separate_hot_p"],
        FACTORS,
        PROBABILITY,
        symbol="P_{4j}",
        formula="1 - (1 - p_j)^{m_j + 1}",
        working="1 - (1 - $element_p)^{$element_copies}",
        rows=ELEMENTS,
    )
    def hot_factors(element_p: Array, element_reserves: Array) -> Array:
        return hot_survival(element_p, element_reserves)

    @task.substep(
        steps["separate_cold_p"],
        FACTORS,
        PROBABILITY,
        symbol="P_{5j}",
        formula=r"p_j \sum_{i=0}^{m_j} \frac{(\lambda_j t)^i}{i!}",
        rows=ELEMENTS,
    )
    def cold_factors(rates: Array, time: float, element_reserves: Array) -> Array:
        return cold_survival(rates, time, element_reserves)

    cold_factors.route(lambda element_p, cold_gains: element_p * cold_gains)

    @task.substep(
        steps["majority_p"],
        _("Terms of the sum for a majority reserve"),
        PROBABILITY,
        when=_few_copies,
        symbol="b_i",
        formula=r"C_N^i \, p_1^i (1 - p_1)^{N - i}",
        rows=WORKING,
    )
    def majority_terms(element_p: Array, units: int, needed: int) -> Array:
        alive, p = np.arange(needed, units + 1), element_p[0]
        return special.binom(units, alive) * p**alive * (1 - p) ** (units - alive)

    @task.substep(
        steps["sliding_p"],
        _("Terms of the sum for a sliding reserve"),
        NON_NEGATIVE,
        when=_few_copies,
        symbol="s_i",
        formula=r"\frac{(r \lambda_1 t)^i}{i!}",
        rows=SHARED,
    )
    def sliding_terms(rates: Array, time: float, needed: int, shared_spares: int) -> Array:
        return _powers(needed * rates[0] * time, shared_spares)
