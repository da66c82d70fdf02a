"""The type of NumPy's arrays, apart from the laws so that naming it does not import SciPy."""

from typing import Any, TypeAlias

from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
