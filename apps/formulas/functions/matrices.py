"""Products, inverses and determinants."""

import numpy as np

from apps.formulas.functions.ranges import matrix_of, require
from apps.formulas.functions.registry import function
from apps.formulas.limits import allocate, spend
from apps.formulas.values import Error, Grid

PRODUCTS_PER_OPERATION = 500


@function("MMULT", cost=10)
def multiply(left: Grid, right: Grid) -> Grid:
    require(left.shape[1] == right.shape[0], Error.VALUE)
    allocate(left.shape[0] * right.shape[1])
    spend(left.size * right.shape[1] / PRODUCTS_PER_OPERATION)
    return matrix_of(left) @ matrix_of(right)


def _square(table: Grid) -> Grid:
    require(table.shape[0] == table.shape[1], Error.VALUE)
    spend(len(table) ** 3 / PRODUCTS_PER_OPERATION)
    return matrix_of(table)


@function("MINVERSE", cost=20)
def invert(table: Grid) -> Grid:
    return np.linalg.inv(_square(table))


@function("MDETERM", cost=20)
def determinant(table: Grid) -> float:
    return np.linalg.det(_square(table))


@function("MUNIT", cost=5)
def identity(size: int) -> Grid:
    require(size > 0, Error.VALUE)
    allocate(size * size)
    return np.eye(size)
