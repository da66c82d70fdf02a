"""Correlation, and fits by least squares."""

import math
from dataclasses import dataclass

import numpy as np

from apps.formulas.functions.descriptive import deviations, mean, squares
from apps.formulas.functions.matrices import PRODUCTS_PER_OPERATION
from apps.formulas.functions.ranges import matrix_of, pairs_in, require
from apps.formulas.functions.registry import function
from apps.formulas.limits import allocate, spend
from apps.formulas.values import Cell, Error, Grid, Value, as_grid, finite, grid_of

_COLLINEAR = 1e-12
"""A column is left out of a fit if the earlier ones explain all but this share of its length."""


def _products(x: Grid, y: Grid) -> float:
    return float(deviations(x) @ deviations(y))


@function("COVARIANCE.P", "COVAR", cost=20)
def covariance(first: Grid, second: Grid) -> float:
    x, y = pairs_in(first, second)
    return _products(x, y) / x.size


@function("COVARIANCE.S", cost=20)
def sample_covariance(first: Grid, second: Grid) -> float:
    x, y = pairs_in(first, second)
    return _products(x, y) / (x.size - 1)


@function("CORREL", "PEARSON", cost=30)
def correlation(first: Grid, second: Grid) -> float:
    x, y = pairs_in(first, second)
    return np.clip(_products(x, y) / math.sqrt(squares(x)) / math.sqrt(squares(y)), -1, 1)


@function("RSQ", cost=30)
def determination(first: Grid, second: Grid) -> float:
    return correlation(first, second) ** 2


@function("SLOPE", cost=30)
def slope(known_y: Grid, known_x: Grid) -> float:
    y, x = pairs_in(known_y, known_x)
    return _products(x, y) / squares(x)


@function("FORECAST.LINEAR", "FORECAST", cost=40)
def forecast(at: float, known_y: Grid, known_x: Grid) -> float:
    y, x = pairs_in(known_y, known_x)
    return mean(y) + slope(y, x) * (at - mean(x))


@function("INTERCEPT", cost=40)
def intercept(known_y: Grid, known_x: Grid) -> float:
    return forecast(0, known_y, known_x)


@function("STEYX", cost=40)
def standard_error(known_y: Grid, known_x: Grid) -> float:
    y, x = pairs_in(known_y, known_x)
    require(x.size > 2, Error.DIV0)
    return math.sqrt(squares(y - slope(y, x) * deviations(x)) / (x.size - 2))


@dataclass
class _Fit:
    coefficients: Grid
    """The constant comes first."""
    variances: Grid
    """Of the coefficients, for a residual variance of one."""
    explained: float
    residual: float
    terms: int
    freedom: int


def _observations(known_y: Grid, known_x: Value) -> tuple[Grid, Grid]:
    """The values, and a row of variables for each."""
    y = matrix_of(known_y)
    if known_x is None:
        return y.ravel(), np.arange(1.0, y.size + 1).reshape(-1, 1)
    x = matrix_of(as_grid(known_x))
    if x.shape == y.shape:
        return y.ravel(), x.reshape(-1, 1)
    require(y.shape in ((x.shape[0], 1), (1, x.shape[1])), Error.REF)
    return y.ravel(), x if y.shape == (x.shape[0], 1) else x.T


def _independent(x: Grid, lengths: Grid) -> list[int]:
    basis, kept = np.empty((len(x), 0)), []
    for place, column in enumerate(x.T):
        for _pass in range(2):
            column = column - basis @ (basis.T @ column)
        if (length := np.linalg.norm(column)) > _COLLINEAR * lengths[place]:
            basis = np.column_stack([basis, column / length])
            kept.append(place)
    return kept


def _fit(y: Grid, x: Grid, constant: bool) -> _Fit:
    spend(x.shape[1] * (30 + 10 * x.size / PRODUCTS_PER_OPERATION) + x.size / 10)
    lengths = np.linalg.norm(x, axis=0)
    require(np.isfinite(y @ y) and np.isfinite(lengths).all())
    centres, level = (x.mean(axis=0), mean(y)) if constant else (np.zeros(x.shape[1]), 0.0)
    x, y = x - centres, y - level
    kept = _independent(x, lengths)
    q, r = np.linalg.qr(x[:, kept])
    inverse = np.linalg.inv(r)
    slopes, variances = np.zeros((2, x.shape[1]))
    slopes[kept], variances[kept] = inverse @ (q.T @ y), np.square(inverse).sum(axis=1)
    fitted = x @ slopes
    return _Fit(
        np.append(level - centres @ slopes, slopes),
        np.append(1 / y.size + np.square(centres[kept] @ inverse).sum(), variances),
        fitted @ fitted,
        np.square(y - fitted).sum(),
        len(kept),
        y.size - len(kept) - constant,
    )


def _report(fit: _Fit, coefficients: Grid, constant: bool, statistics: bool) -> Grid:
    if not statistics:
        return coefficients[::-1].reshape(1, -1)
    allocate(5 * coefficients.size)
    residual, explained = np.float64(fit.residual if fit.freedom else 0), np.float64(fit.explained)
    variance = residual / max(fit.freedom, 1)
    errors: list[Cell] = list(map(finite, np.sqrt(variance * fit.variances[::-1])))
    cells = [*map(finite, coefficients[::-1]), *errors[:-1], errors[-1] if constant else Error.NA]
    for pair in (
        (explained / (explained + residual) if residual else 1, np.sqrt(variance)),
        (explained / fit.terms / variance, fit.freedom),
        (explained, residual),
    ):
        cells += [*map(finite, pair), *[Error.NA] * (coefficients.size - 2)]
    return grid_of(cells, (5, -1))


def _logarithms(known_y: Grid) -> Grid:
    require((y := matrix_of(known_y)).min() > 0)
    return np.log(y)


@function("LINEST", defaults=True, cost=150)
def linear_fit(y: Grid, x: Value = None, constant: bool = True, statistics: bool = False) -> Grid:
    fit = _fit(*_observations(y, x), constant)
    return _report(fit, fit.coefficients, constant, statistics)


@function("LOGEST", defaults=True, cost=150)
def growth_fit(y: Grid, x: Value = None, constant: bool = True, statistics: bool = False) -> Grid:
    fit = _fit(*_observations(_logarithms(y), x), constant)
    return _report(fit, np.exp(fit.coefficients), constant, statistics)


@function("TREND", defaults=True, cost=150)
def trend(known_y: Grid, known_x: Value = None, new_x: Value = None, constant: bool = True) -> Grid:
    y, x = _observations(known_y, known_x)
    level, slopes = np.split(_fit(y, x, constant).coefficients, [1])
    if new_x is None:
        return (level + x @ slopes).reshape(known_y.shape)
    new = matrix_of(as_grid(new_x))
    if slopes.size == 1:
        return level + slopes * new
    down = known_y.shape[1] == 1
    require(new.shape[down] == slopes.size, Error.REF)
    return level + (new @ slopes[:, None] if down else slopes[None] @ new)


@function("GROWTH", defaults=True, cost=150)
def growth(y: Grid, x: Value = None, new_x: Value = None, constant: bool = True) -> Grid:
    return np.exp(trend(_logarithms(y), x, new_x, constant))
