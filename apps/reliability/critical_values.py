"""The critical values of the classical tests on small normal samples."""

import math

from scipy import special

SIGNIFICANCE = 0.05


def student_critical(confidence: float, dof: float) -> float:
    """Student's two-sided critical t: P(|T| < t) = `confidence`."""
    return float(-special.stdtrit(dof, (1 - confidence) / 2))


def tau_critical(size: int) -> float:
    """τ = √((n − 1)·t²/(n − 2 + t²)), where t is Student's α/n point for n − 2 degrees.

    It bounds the largest |xᵢ − x̄|/s, where s² = Σ(xᵢ − x̄)²/n and α is `SIGNIFICANCE`.
    """
    t = special.stdtrit(size - 2, SIGNIFICANCE / size)
    return math.sqrt((size - 1) * t**2 / (size - 2 + t**2))


def fisher_critical(upper_dof: int, lower_dof: int) -> float:
    """Fisher's critical f: P(F > f) = `SIGNIFICANCE`. `upper_dof` is the numerator's."""
    return float(special.fdtri(upper_dof, lower_dof, 1 - SIGNIFICANCE))
