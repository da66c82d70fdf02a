"""The report's substitutions, with each sum written out term by term."""

from collections.abc import Iterable

from apps.marking.quantities import Array
from apps.tasks.presentation.worked_formulas import datum, operand, power, series


def _chance(value: float) -> str:
    return operand(value, probability=True)


def _times_sum(factor: str, terms: Iterable[str]) -> list[str] | None:
    return series(terms, before=rf"{factor} \cdot (", after=")")


def elements(rates: Array, time: float) -> list[tuple[str, str]]:
    return [
        (f"p_{number}", rf"\exp(-{datum(rate)} \cdot {datum(time)})")
        for number, rate in enumerate(rates, 1)
    ]


def cold(plain_p: float, cold_terms: Array) -> list[str] | None:
    return _times_sum(_chance(plain_p), map(operand, cold_terms))


def warm(plain_p: float, warm_coefficients: Array, waiting_q: float) -> list[str] | None:
    def term(i: int, coefficient: float) -> str:
        a, q = operand(coefficient), _chance(waiting_q)
        if i < 2:
            return rf"{a} \cdot {q}" if i else a
        return rf"{a} \cdot {power(q, i)}/{i}!"

    return _times_sum(_chance(plain_p), (term(*one) for one in enumerate(warm_coefficients)))


def separate_cold(cold_factors: Array) -> list[str] | None:
    return series(map(_chance, cold_factors), r"\cdot")


def majority(majority_terms: Array) -> list[str] | None:
    return series(map(_chance, majority_terms))


def sliding(rates: Array, time: float, needed: int, sliding_terms: Array) -> list[str] | None:
    no_failure = rf"\exp(-{needed} \cdot {datum(rates[0])} \cdot {datum(time)})"
    return _times_sum(no_failure, map(operand, sliding_terms))
