"""Instances, and answers that share nothing with the library."""

from itertools import permutations
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]


def cloud(*shape, seed=0):
    return np.random.default_rng(seed).random((*shape, 2))


def distances(points):
    points = np.asarray(points, float)
    return np.linalg.norm(points[:, None] - points[None], axis=-1)


def edges_of(tour, open=False):
    tour = list(tour)
    return list(zip(tour, tour[1:] + ([] if open else tour[:1])))


def length_of(matrix, tour, open=False):
    return sum(matrix[a][b] for a, b in edges_of(tour, open))


def assert_optimal(result, matrix, open=False, allows=lambda tour: True):
    """Compares with every order of the cities that `allows` accepts."""
    matrix = np.asarray(matrix, float).tolist()
    cities = list(range(len(matrix)))
    best = min(length_of(matrix, tour, open) for tour in permutations(cities) if allows(tour))
    assert sorted(result.tour) == cities
    assert allows(tuple(result.tour))
    assert length_of(matrix, result.tour, open) == pytest.approx(best, rel=1e-9)
    assert result.length == pytest.approx(best, rel=1e-9)
    assert result.proven
    assert best * (1 - 1e-7) <= result.lower_bound <= result.length
