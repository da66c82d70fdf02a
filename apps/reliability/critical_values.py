"""The critical values of the classical tests on small normal samples."""

import math

from scipy import special

SIGNIFICANCE = 0.05


def student_critical(confidence: float, dof: float) -> float:
    """Two-sided: |T| stays below it with the probability `confidence`."""
    return float(-special.stdtrit(dof, (1 - confidence) / 2))


def tau_critical(size: int) -> float:
    """For the largest deviation from the mean, in standard deviations taken over n."""
    t = special.stdtrit(size - 2, SIGNIFICANCE / size)
    return math.sqrt((size - 1) * t**2 / (size - 2 + t**2))


def fisher_critical(upper_dof: int, lower_dof: int) -> float:
    """The upper point of a ratio of variances; `upper_dof` is the numerator's."""
    return float(special.fdtri(upper_dof, lower_dof, 1 - SIGNIFICANCE))
