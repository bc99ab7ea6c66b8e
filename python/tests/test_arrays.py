"""Every way of holding the same numbers gives the same answer, or is refused."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from oracle import assert_optimal, distances

import a100

POINTS = np.array([(0, 0), (80, 31), (83, 2), (1, 37), (44, 61), (40, 20)], float)
MATRIX = np.random.default_rng(3).integers(1, 100, (6, 6)).astype(float)


def unaligned(array):
    return np.frombuffer(b"\0" + array.tobytes(), offset=1).reshape(array.shape)


def each(convert):
    return lambda array: [[convert(int(value)) for value in row] for row in array]


DTYPES = ["f2", "f4", "longdouble", "i1", "u1", "i4", "i8", "u8", ">f8", ">i2", "O"]
FORMS = {dtype: lambda array, dtype=dtype: array.astype(dtype) for dtype in DTYPES} | {
    "lists": np.ndarray.tolist,
    "iterator": lambda array: zip(*array.T),
    "fractions": each(Fraction),
    "decimals": each(Decimal),
    "fortran": np.asfortranarray,
    "strided": lambda array: array.repeat(3, axis=1)[:, ::3],
    "backwards": lambda array: array[::-1].copy()[::-1],
    "unaligned": unaligned,
    "read_only": lambda array: np.broadcast_to(array, array.shape),
    "masked": lambda array: np.ma.array(array, mask=False),
    "records": lambda array: np.rec.fromarrays(array.T),
    "memoryview": memoryview,
    "frame": pd.DataFrame,
    "nullable_frame": lambda array: pd.DataFrame(array).convert_dtypes(),
}


@pytest.mark.parametrize("form", FORMS)
def test_any_dtype_and_layout(form):
    assert_optimal(a100.solve(FORMS[form](POINTS)), distances(POINTS))
    assert_optimal(a100.solve(matrix=FORMS[form](MATRIX)), MATRIX)


def test_booleans_are_zero_and_one():
    assert a100.solve(np.array([(0, 0), (1, 1), (0, 1), (1, 0)], bool)).length == 4


def test_coordinates_keep_every_digit():
    points = POINTS / 2**20 + 2**30
    assert_optimal(a100.solve(points), distances(points))


@pytest.mark.parametrize("filler", [np.inf, np.nan, -1, 2.0**63, np.ma.masked])
def test_the_diagonal_is_ignored_and_left_alone(filler):
    matrix = np.ma.array(MATRIX) if filler is np.ma.masked else MATRIX.copy()
    matrix[np.diag_indices(6)] = filler
    before = matrix.tobytes()
    assert_optimal(a100.solve(matrix=matrix), MATRIX)
    assert matrix.tobytes() == before


@pytest.mark.parametrize("points, cause", [
    (None, "either points or matrix"),
    ([], "no cities"),
    (np.empty((0, 2)), "no cities"),
    (5, r"shape \(n, 2\), not \(\)"),
    ([1, 2], r"not \(2,\)"),
    ([(0, 0), (1,)], "rows of one length"),
    (POINTS.T, "transpose"),
    (MATRIX, "matrix="),
    (POINTS[None], "solve_many"),
    (np.ones((5, 3)), "three coordinates need the metric EUC_3D"),
    ([(0, 0), (1, np.nan)], "index 1: a coordinate is not a finite number"),
    (np.array([(0, 0), (0, 2**53 + 1)]), "index 1: a coordinate is past the limit"),
    ([(0, 0), (0, 10**400)], "too large"),
    (POINTS + 0j, "real numbers, not complex128"),
    (np.array([(0, 0), (1, np.complex64(2))], object), r"real numbers, not .* at \[1, 1\]"),
    ([(0, 0), (None, 1)], r"not None at \[1, 0\]"),
    ([("1", "2")], "not text"),
    (np.array([("1", 2)], object), "not '1'"),
    (POINTS.astype("m8[s]"), "not timedelta"),
    ({1: (0, 0)}, "real numbers"),
    (np.ma.masked_equal(POINTS, 37), r"masked value at \[3, 1\]"),
    (list(np.ma.masked_equal(POINTS, 37)), r"masked value at \[3, 1\]"),
    (pd.DataFrame({"x": [1, None], "y": [1, 2]}, dtype="Int64"), "<NA>|not a finite"),
])
def test_bad_points_are_refused_with_the_cause(points, cause):
    with pytest.raises(ValueError, match=cause):
        a100.solve(points)


@pytest.mark.parametrize("matrix, cause", [
    (POINTS, r"square, but has the shape \(6, 2\)"),
    ([[0, -1], [1, 0]], "index 0, 1: a length is negative"),
    ([[0, 1], [np.inf, 0]], "index 1, 0: a length is not a finite number"),
    (np.array([[0, 2**53 + 1], [1, 0]]), "past the limit"),
    (np.ma.masked_equal([[0, 1], [2, 0]], 2), r"masked value at \[1, 0\]"),
])
def test_a_bad_matrix_is_refused_with_the_cause(matrix, cause):
    with pytest.raises(ValueError, match=cause):
        a100.solve(matrix=matrix)
