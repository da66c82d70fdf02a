"""Diagnosis by Bayes' formula, and learning from one more confirmed case."""

import numpy as np
from numpy.typing import ArrayLike

from apps.reliability.arrays import Array

NOISE = 1e-12


def posteriors(prior: Array, likelihood: Array) -> Array:
    """P(Dᵢ|K) = P(Dᵢ)·P(K|Dᵢ)/ΣP(Dⱼ)·P(K|Dⱼ), for the states D and the observed signs K."""
    joint = prior * likelihood
    return np.asarray(joint / joint.sum())


def diagnose(posterior: Array, threshold: float) -> int:
    """The i with the largest P(Dᵢ|K), counting from 1, or 0 if that is below the threshold."""
    best = posterior.max()
    return int(np.argmax(posterior >= best - NOISE)) + 1 if best >= threshold - NOISE else 0


def with_one_more(shares: Array, count: float, seen: ArrayLike) -> Array:
    """(p·N + δ)/(N + 1): the shares p of N cases after one more. δ is 1 where `seen`, else 0."""
    return np.add(shares * count, seen) / (count + 1)
