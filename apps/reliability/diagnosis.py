"""Diagnosis by Bayes' formula, and learning from one more confirmed case."""

import numpy as np
from numpy.typing import ArrayLike

from apps.reliability.arrays import Array

NOISE = 1e-12


def posteriors(prior: Array, likelihood: Array) -> Array:
    joint = prior * likelihood
    return np.asarray(joint / joint.sum())


def diagnose(posterior: Array, threshold: float) -> int:
    """The likeliest state, counting from 1, or 0 if it is below the threshold."""
    best = posterior.max()
    return int(np.argmax(posterior >= best - NOISE)) + 1 if best >= threshold - NOISE else 0


def with_one_more(shares: Array, count: float, seen: ArrayLike) -> Array:
    """Shares of `count` cases after one more, which falls where `seen` is true."""
    return np.add(shares * count, seen) / (count + 1)
