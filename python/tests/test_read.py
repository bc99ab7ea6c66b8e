import gzip
import pickle

import numpy as np
import pytest
from oracle import ROOT, assert_optimal

import a100

BOX = """NAME: box
TYPE: TSP
DIMENSION: 4
EDGE_WEIGHT_TYPE: EUC_3D
NODE_COORD_SECTION
10 0 0 0
20 30 0 0
30 30 0 40
40 0 0 40
FIXED_EDGES_SECTION
10 30
-1
"""


@pytest.fixture
def file(tmp_path):
    def write(content):
        path = tmp_path / "cities"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


def test_an_instance_goes_into_solve_with_its_metric_and_fixed_edges(file):
    box = pickle.loads(pickle.dumps(a100.read(file(gzip.compress(BOX.encode())))))
    assert repr(box) == "Instance(name='box', cities=4, metric='EUC_3D')"
    assert box.points[2].tolist() == [30, 0, 40]
    assert (box.ids.tolist(), box.labels, box.matrix) == ([10, 20, 30, 40], None, None)
    assert box.fixed_edges.tolist() == [[0, 2]]
    assert a100.solve(box).length == 50 + 30 + 50 + 30
    assert a100.solve(box, fixed_edges=[]).length == 30 + 40 + 30 + 40
    assert a100.solve(box, metric="MAN_3D").length == 70 + 30 + 70 + 30


def test_a_labelled_matrix(file):
    instance = a100.read(file(",p,q,r\np,0,1.5,7\nq,8,0,2\nr,3,9,0\n"))
    assert (instance.labels, instance.points) == (["p", "q", "r"], None)
    assert_optimal(a100.solve(instance), [[0, 1.5, 7], [8, 0, 2], [3, 9, 0]])


def test_a_matrix_wins_over_the_points_that_show_it(file):
    instance = a100.read(file(
        "TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\n"
        "EDGE_WEIGHT_SECTION\n1 2 4\nDISPLAY_DATA_SECTION\n1 0 0\n2 50 0\n3 0 50\n"
    ))
    assert instance.points.tolist() == [[0, 0], [50, 0], [0, 50]]
    assert a100.solve(instance).length == 7


def test_places_have_the_latitude_first():
    capitals = a100.read(str(ROOT / "tsplib/samples/capitals.csv"))
    assert (capitals.metric, capitals.labels[0]) == ("GREAT_CIRCLE", "Amsterdam")
    assert capitals.points[0].tolist() == [52.37, 4.90]


@pytest.mark.filterwarnings("ignore::a100.A100Warning")
@pytest.mark.parametrize("name", ["caches.gpx", "layers.kml", "shops.geojson"])
def test_map_formats(name):
    places = a100.read(ROOT / "tests/fixtures/places" / name)
    assert places.metric == "GREAT_CIRCLE"
    assert len(places.labels) == len(a100.solve(places).tour) == len(places) > 1


@pytest.mark.parametrize("columns", ["b,a,town", [2, 1, "town"]])
def test_the_options_of_a_table(file, columns):
    path = file("a;b;town\n1,5;2;Łódź\n3;4;Rye\n".encode("iso-8859-2"))
    towns = a100.read(path, columns=columns, encoding="ISO-8859-2", decimal="comma", metric="ATT")
    assert np.array_equal(towns.points, [(2, 1.5), (4, 3)])
    assert (towns.labels, towns.metric) == (["Łódź", "Rye"], "ATT")


def test_what_is_assumed_becomes_a_warning(file):
    with pytest.warns(a100.A100Warning, match="GREAT_CIRCLE") as caught:
        a100.read(file("52.3702 4.8952\n52.0907 5.1214\n51.9244 4.4777\n52.0705 4.3007\n"))
    assert caught[0].filename == __file__


def test_failures(file, tmp_path):
    with pytest.raises(FileNotFoundError):
        a100.read(tmp_path / "nothing")
    with pytest.raises(OSError, match="directory"):
        a100.read(tmp_path)
    with pytest.raises(ValueError, match="cities: line 3: 'oops'"):
        a100.read(file("x,y\n1,2\n3,oops\n"))
    with pytest.raises(ValueError, match="unknown metric"):
        a100.read(file(BOX), metric="TAXI")
