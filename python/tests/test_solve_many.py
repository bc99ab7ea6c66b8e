import numpy as np
import pytest
from oracle import assert_optimal, cloud, distances

import a100


def tours(results):
    return [result.tour.tolist() for result in results]


@pytest.mark.parametrize("form", [np.asarray, np.asfortranarray, np.ndarray.tolist, iter])
def test_each_instance_of_a_stack_gets_its_optimum(form):
    stack = cloud(10, 6)
    for result, points in zip(a100.solve_many(form(stack)), stack, strict=True):
        assert_optimal(result, distances(points))


def test_matrices_of_different_sizes():
    matrices = [np.random.default_rng(count).random((count, count)) for count in range(2, 8)]
    for result, matrix in zip(a100.solve_many(matrices=matrices), matrices, strict=True):
        assert_optimal(result, matrix)


def test_each_instance_keeps_its_own_metric_and_fixed_edges():
    square = np.array([(0, 0), (3, 0), (3, 4), (0, 4)]) * 1.1
    instances = [
        square,
        a100.Instance(square, metric="CEIL_2D"),
        a100.Instance(square, fixed_edges=[(0, 2)]),
        a100.Instance(matrix=np.ones((5, 5))),
    ]
    lengths = [result.length for result in a100.solve_many(instances)]
    assert lengths == pytest.approx([15.4, 18, 17.6, 5])


def test_results_are_those_of_solve_whatever_the_threads():
    instances = [cloud(count, seed=count) for count in (150, 20, 60, 5, 120, 40)]
    options = dict(seed=7, open=True, start=1, fixed_edges=[(2, 3)])
    alone = tours(a100.solve(points, threads=1, **options) for points in instances)
    for threads in (1, 2, 7, None):
        assert tours(a100.solve_many(instances, threads=threads, **options)) == alone


def test_no_instances_give_no_results():
    assert a100.solve_many([]) == a100.solve_many(np.empty((0, 5, 2))) == []


def test_progress_counts_up_to_the_total():
    calls = []
    a100.solve_many(cloud(40, 8), progress=lambda *counts: calls.append(counts))
    assert calls == sorted(set(calls))
    assert calls[-1] == (40, 40)


def test_a_warning_is_given_once_and_names_its_instance():
    with pytest.warns(a100.A100Warning, match="instance 1: EUC_2D rounds") as caught:
        a100.solve_many([cloud(5) * 1000, cloud(5), cloud(6)], metric="EUC_2D", threads=1)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize("arguments, cause", [
    (dict(points=[cloud(5), [1, 2]]), "^instance 1: points must have the shape"),
    (dict(points=[cloud(5), cloud(5), [(0, np.inf)], [(np.nan, 0)]]), "^instance 2: the point"),
    (dict(points=[cloud(5), cloud(3)], start=4), "^instance 1: start must be at most 2"),
    (dict(points=[cloud(5)], open=True, start=0, fixed_edges=[(0, 1), (0, 2)]), "^instance 0: "),
    (dict(points=np.ma.masked_equal(np.arange(12).reshape(2, 3, 2), 9)), "^instance 1: .*masked"),
    (dict(points=cloud(5)), "3 dimensions, not 2"),
    (dict(points=np.ones((2, 4, 4))), "matrices="),
    (dict(points=7), "a stack or a list"),
    (dict(), "either points or matrices"),
])
def test_bad_input_is_refused_by_its_index(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        a100.solve_many(**arguments)
