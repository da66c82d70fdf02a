"""A repairable series system: it works in state 0, and waits in state i for element i's repair."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from apps.reliability.arrays import Array
from apps.reliability.risk import failure_probability

LOGIT_LIMIT = 300.0
"""Brackets every root: for rates of 10⁻³⁰ to 10³⁰, none lies within e⁻³⁰⁰ of its gap's end."""


def two_state_availability(limit: float, decay: float, time: ArrayLike) -> Array:
    """K(t) = K + (1 − K)·e^(−(λ + μ)t), where `limit` is K and `decay` is λ + μ."""
    return limit + (1 - limit) * np.exp(-np.multiply(decay, time))


@dataclass(frozen=True)
class Availability:
    """p₀(t) = `limit` + Σ `weights`·e^(−`decays`·t). All terms are positive, so none cancel."""

    limit: float
    weights: Array
    decays: Array

    def at(self, time: ArrayLike) -> Array:
        """p₀(t) = K + Σwₖ·e^(−dₖt): the probability of working at t."""
        transient = np.exp(-np.multiply.outer(time, self.decays)) @ self.weights
        return np.minimum(self.limit + transient, 1.0)

    def uptime(self, time: ArrayLike) -> Array:
        """∫p₀ from 0 to t = K·t + Σwₖ·(1 − e^(−dₖt))/dₖ: the mean time spent working."""
        faded = failure_probability(self.decays, np.expand_dims(time, -1))
        return np.multiply(self.limit, time) + faded @ (self.weights / self.decays)


def series_availability(rates: Array, repair_rates: Array) -> Availability:
    """Solves p₀′ = −Σλᵢ·p₀ + Σμᵢpᵢ, pᵢ′ = λᵢp₀ − μᵢpᵢ, p₀(0) = 1 by its eigenvalues.

    They are 0 and −d, for each root d of 1 + Σλᵢ/(μᵢ − d): one above each distinct μ. A general
    eigensolver would lose the slow ones of a stiff system in the rounding of the fast ones.
    """
    poles, groups = np.unique(repair_rates, return_inverse=True)
    merged = np.bincount(groups, rates)
    distances = np.array([_distances_to_root(merged, poles, n) for n in range(len(poles))])
    decays = poles - distances.diagonal()
    return Availability(1 / (1 + (merged / poles).sum()), _residues(distances, decays), decays)


def _residues(distances: Array, decays: Array) -> Array:
    """Those of the transform Π(s + μⱼ)/(s·Π(s + dⱼ)) at s = −dₖ; `distances`[k, j] is μⱼ − dₖ."""
    k, j = np.indices(distances.shape)
    # Measured from a pole between them, two close roots keep the digits of their difference.
    between = np.maximum(k, j)
    separations = distances[k, between] - distances[j, between]
    np.fill_diagonal(separations, -decays)
    return (distances / separations).prod(axis=1)


def _distances_to_root(rates: Array, poles: Array, index: int) -> Array:
    """μᵢ − d for the root above `poles[index]`, with all their digits however near a pole d is."""
    from scipy.optimize import brentq

    gap = poles[index + 1] - poles[index] if index + 1 < len(poles) else 2 * rates.sum()
    above = np.arange(len(poles)) > index
    to_gap = poles - poles[index + above]
    side = np.where(above, 1.0, -1.0)

    def distances(logit: float) -> Array:
        return to_gap + side * gap / (1 + np.exp(side * logit))

    def residual(logit: float) -> float:
        # arcsinh makes the poles nearly straight lines, which the search crosses in a few steps.
        return np.arcsinh(1 + (rates / distances(logit)).sum())

    return distances(brentq(residual, -LOGIT_LIMIT, LOGIT_LIMIT, xtol=1e-11, maxiter=500))
