"""Two-stage problems as NumPy arrays and SciPy sparse matrices.

    minimise    first.cost @ x + the expected or the worst second.cost @ y
    subject to  first.row_lower <= first.matrix @ x <= first.row_upper
                second.row_lower <= second.technology @ x + second.recourse @ y <= second.row_upper

One number stands for a whole vector, except for a stage's own costs, which count its columns. What is None takes the
program's default: columns are continuous and at least 0, and rows have no bound.
"""

import dataclasses
import json
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .errors import InputError

Matrix = Any  # whatever NumPy reads as two-dimensional, or a SciPy sparse matrix or array
MATRIX_FIELDS = ("matrix", "technology", "recourse")


@dataclass(kw_only=True, eq=False)
class Bounded:
    row_lower: ArrayLike | None = None
    row_upper: ArrayLike | None = None
    column_lower: ArrayLike | None = None
    column_upper: ArrayLike | None = None


@dataclass(eq=False)
class FirstStage(Bounded):
    cost: ArrayLike
    matrix: Matrix = None
    _: KW_ONLY
    integer: ArrayLike | None = None


@dataclass(eq=False)
class SecondStage(Bounded):
    cost: ArrayLike
    technology: Matrix
    recourse: Matrix
    _: KW_ONLY
    integer: ArrayLike | None = None


@dataclass(kw_only=True, eq=False)
class Outcome(Bounded):
    """Each array replaces that of the second stage, and `first_cost` the first stage's costs."""

    first_cost: ArrayLike | None = None
    cost: ArrayLike | None = None
    technology: Matrix = None
    recourse: Matrix = None


@dataclass(eq=False)
class Scenario(Outcome):
    """Without probabilities, scenarios are equally likely."""

    probability: float | None = None


@dataclass(eq=False)
class Parameter(Outcome):
    """One dimension of an uncertainty set, from 0 to 1 unless bounded otherwise. Its arrays are those of the problem
    when it is 1 and all others are 0; in between, the problem is linear in it."""

    lower: float | None = None
    upper: float | None = None
    binary: bool | None = None


@dataclass(eq=False)
class SetRows:
    """row_lower <= matrix @ parameters <= row_upper"""

    matrix: Matrix
    _: KW_ONLY
    row_lower: ArrayLike | None = None
    row_upper: ArrayLike | None = None


@dataclass(eq=False)
class StochasticProblem:
    first: FirstStage
    second: SecondStage
    scenarios: Sequence[Scenario]


@dataclass(eq=False)
class RobustProblem:
    first: FirstStage
    second: SecondStage
    parameters: Sequence[Parameter]
    set_rows: SetRows | None = None


def floats(given: Any, place: str) -> Any:
    try:
        return np.asarray(given, dtype=float)
    except (TypeError, ValueError) as error:
        raise InputError(f"problem: {place}: should be an array of numbers: {error}") from None


def json_numbers(values: Any) -> Any:
    """JSON has neither infinity nor NaN, so they go as text."""
    finite = np.isfinite(values)
    return (values if finite.all() else np.where(finite, values.astype(object), values.astype(str))).tolist()


def json_matrix(given: Matrix, place: str) -> dict[str, Any]:
    matrix = given.tocoo() if hasattr(given, "tocoo") else floats(given, place)
    if matrix.ndim != 2:
        raise InputError(f"problem: {place}: should have 2 dimensions, not {matrix.ndim}")
    if isinstance(matrix, np.ndarray):
        rows, columns = np.nonzero(matrix)
        values = matrix[rows, columns]
    else:
        rows, columns, values = matrix.row, matrix.col, floats(matrix.data, place)
    return {"shape": [int(size) for size in matrix.shape], "rows": rows.tolist(), "columns": columns.tolist(),
            "values": json_numbers(values)}


def json_value(value: Any, name: str, place: str) -> Any:
    if dataclasses.is_dataclass(value):
        given = {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
        return {key: json_value(item, key, f"{place}.{key}".lstrip("."))
                for key, item in given.items() if item is not None}
    if name in ("scenarios", "parameters"):
        return [json_value(item, "", f"{place}[{i}]") for i, item in enumerate(value)]
    return json_matrix(value, place) if name in MATRIX_FIELDS else json_numbers(floats(value, place))


def array_file_text(problem: StochasticProblem | RobustProblem) -> str:
    return json.dumps(json_value(problem, "", ""), separators=(",", ":"))
