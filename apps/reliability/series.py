"""Independent elements in series, each with a law of its own. The last axis holds the elements."""

from collections.abc import Sequence

import numpy as np

from apps.reliability.arrays import Array
from apps.reliability.idle_time import integral_rule, landmarks
from apps.reliability.laws import Law


def any_fails(failures: Array) -> Array:
    """1 − Π(1 − qᵢ), in a form that keeps the digits of small probabilities."""
    with np.errstate(divide="ignore"):
        return -np.expm1(np.log1p(-failures).sum(axis=-1)) + 0.0


def series_density(survivals: Array, densities: Array) -> Array:
    """Σ fᵢ·Π Pⱼ over j ≠ i. Unlike λ·P, it holds at the end of a uniform law too."""
    own = np.eye(survivals.shape[-1], dtype=bool)
    return (densities * np.where(own, 1.0, survivals[..., None, :]).prod(axis=-1)).sum(axis=-1)


def series_mean_life(laws: Sequence[Law]) -> float:
    """∫ΠPᵢ over [0, ∞), in pieces on which every law is smooth."""
    ages = [landmarks(law)[0] for law in laws]
    edges = np.unique(np.concatenate([[0], *ages]))
    edges = edges[edges <= min(own[-1] for own in ages)]
    times, weights = integral_rule(edges[:-1], edges[1:])
    return (weights * np.exp(sum(law.log_survival(times) for law in laws))).sum()
