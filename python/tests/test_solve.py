"""What solve finds under each option."""

import pickle

import numpy as np
import pytest
from oracle import assert_optimal, cloud, distances, edges_of, length_of

import a100

POINTS = cloud(7)


@pytest.mark.parametrize("count", range(1, 9))
def test_small_instances_are_proven_without_rounding(count):
    points = cloud(count, seed=count) / 1000
    assert_optimal(a100.solve(points), distances(points))


@pytest.mark.parametrize("scale", [1, 0.37])
def test_an_asymmetric_matrix_gives_a_directed_tour(scale):
    matrix = np.random.default_rng(1).integers(1, 100, (7, 7)) * scale
    assert_optimal(a100.solve(matrix=matrix, prove=True), matrix)


def test_a_tsplib_metric_rounds_each_edge():
    points = POINTS * 100
    assert_optimal(a100.solve(points, metric="EUC_2D"), np.floor(distances(points) + 0.5))


def test_great_circle_takes_the_latitude_first():
    there_and_back = a100.solve([(90, 0), (0, 135)], metric="GREAT_CIRCLE")
    assert there_and_back.length == pytest.approx(np.pi * 6371.0088)


def test_three_coordinates_are_solved_in_space():
    points = np.random.default_rng(2).random((7, 3)) * 1000
    assert_optimal(a100.solve(points, metric="euc_3d"), np.floor(distances(points) + 0.5))


def test_a_closed_tour_starts_at_start():
    assert_optimal(a100.solve(POINTS, start=3), distances(POINTS), allows=lambda t: t[0] == 3)


def test_an_open_route_keeps_its_ends():
    assert_optimal(a100.solve(POINTS, open=True), distances(POINTS), open=True)
    result = a100.solve(POINTS, open=True, start=np.int8(2), end=0)
    assert_optimal(result, distances(POINTS), True, lambda tour: (tour[0], tour[-1]) == (2, 0))


@pytest.mark.parametrize("container", [list, set, iter, np.array])
def test_fixed_edges_are_kept(container):
    fixed = [(0, 1), (1, 4)]

    def holds_them(tour):
        return all({edge, edge[::-1]} & set(edges_of(tour)) for edge in fixed)

    result = a100.solve(POINTS, fixed_edges=container(fixed))
    assert_optimal(result, distances(POINTS), allows=holds_them)
    assert result.length > a100.solve(POINTS, fixed_edges=[]).length


def test_a_given_tour_replaces_the_dynamic_program():
    points = cloud(300)
    first = a100.solve(points, prove=False)
    again = a100.solve(points, prove=False, tour=first.tour)
    assert again.length <= first.length * (1 + 1e-12)
    assert again.cache_misses == 0 < first.cache_misses


def test_prove_false_seeks_no_bound():
    result = a100.solve(cloud(50), prove=False)
    assert (result.proven, result.lower_bound, result.stopped) == (False, 0, None)


def test_a_short_time_still_gives_a_tour():
    points = cloud(2000)
    result = a100.solve(points, time=0.001)
    assert result.stopped == "time"
    assert sorted(result.tour) == list(range(2000))
    assert result.length == pytest.approx(length_of(distances(points), result.tour))


def test_a_small_cache_evicts_and_changes_no_tour():
    points = cloud(300)
    roomy = a100.solve(points, prove=False, threads=1, cache="64MB")
    tight = a100.solve(points, prove=False, threads=1, cache=512, policy="lru")
    assert tight.cache_evictions > roomy.cache_evictions
    assert tight.tour.tolist() == roomy.tour.tolist()


def test_the_seed_decides_the_random_choices():
    def tour(seed):
        grid = [(x, y) for x in range(12) for y in range(12)]
        return a100.solve(grid, prove=False, threads=1, seed=seed).tour.tolist()

    assert tour(2**64 - 1) == tour(2**64 - 1) != tour(1)


def test_results_pickle_and_show_themselves():
    result = pickle.loads(pickle.dumps(a100.solve(matrix=[[0, 1, 9], [9, 0, 2], [3, 9, 0]])))
    assert repr(result) == "Result(tour=[0, 1, 2], length=6, lower_bound=6, proven=True)"
    assert result.tour.dtype == np.int64
    assert len(repr(a100.solve(cloud(200), prove=False))) < 120


@pytest.mark.parametrize("threads", [1, 2])
def test_a_warning_points_at_the_caller(threads):
    with pytest.warns(a100.A100Warning, match="hides these cities' distances") as caught:
        a100.solve(POINTS, metric="EUC_2D", threads=threads)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize("options, cause", [
    (dict(metric="TAXI"), "unknown metric 'TAXI'"),
    (dict(metric=2), "metric must be a string"),
    (dict(metric="EUC_3D"), "needs three coordinates"),
    (dict(matrix=[[0]]), "either points or matrix"),
    (dict(time=0), "time must be"),
    (dict(time=float("nan")), "time must be"),
    (dict(time="1"), "time must be"),
    (dict(prove="no"), "prove must be"),
    (dict(open="no"), "open must be"),
    (dict(start=7), "start must be at most 6, not 7"),
    (dict(start=-1), "start must be at least 0"),
    (dict(start=2**32), "start must be at most"),
    (dict(start=1.5), "start must be an integer"),
    (dict(end=1), "open=True"),
    (dict(fixed_edges=[(0, 7)]), "from 0 to 6, not 7"),
    (dict(fixed_edges=[(0, 2**32 + 1)]), "from 0 to 6, not 4294967297"),
    (dict(fixed_edges=[(0, 1.5)]), "not 1.5"),
    (dict(fixed_edges=[0, 1]), "must be pairs"),
    (dict(fixed_edges=[(3, 0), (3, 1), (3, 2)]), "city 3 has more than two"),
    (dict(tour=[0, 1, 2]), "each index from 0 to 6 once"),
    (dict(tour=[0] * 7), "each index from 0 to 6 once"),
    (dict(cache="lots"), "lots"),
    (dict(cache=0), "cache must be at least 1"),
    (dict(policy="none"), "none"),
    (dict(threads=0), "threads must be at least 1"),
    (dict(threads=2**32 + 1), "threads must be at most 1024"),
    (dict(seed=-1), "seed must be at least 0"),
    (dict(progress=True), "progress must be a function"),
])
def test_a_bad_option_is_named(options, cause):
    with pytest.raises(ValueError, match=cause):
        a100.solve(POINTS, **options)
