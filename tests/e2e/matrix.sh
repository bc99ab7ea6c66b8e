#!/usr/bin/env bash
# Matrices and the less usual metrics, from the file to the tour and back.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# The best round is Depot, Yard, Quay, Mill at 50.5. The other way round it is 51.5.
make_minutes() {
    printf '%s\n' ',Depot,Mill,"Quay, N",Yard' Depot,0,12.5,30,9 Mill,14,0,21,40 \
        '"Quay, N",28,19.5,0,7' Yard,11,35,8,0 >minutes.csv
}

test_a_round_keeps_its_direction_in_every_format() {
    make_minutes
    for format in tour csv tsv; do
        succeeds a100 --json -o round.$format minutes.csv
        assert_json '.asymmetric and .proven and .length == 50.5'
        assert_equal 50.5 "$(a100 length minutes.csv round.$format)"
    done
    assert_equal $'label\nDepot\nYard\n"Quay, N"\nMill' "$(cat round.csv)"
    assert_equal 51.5 "$(tour_ids round.tour | tac | a100 length minutes.csv -)"
}

test_formats_that_need_coordinates_are_refused() {
    make_minutes
    for format in geojson gpx kml; do
        fails_with 2 'needs latitudes and longitudes' a100 -o round.$format minutes.csv
    done
    fails_with 2 'is a matrix' a100 --format one_line -o - minutes.csv
    fails_with 2 'only from one that was read' a100 -o round.drl minutes.csv
}

test_a_routes_ends_are_labels() {
    make_minutes
    succeeds a100 --open --start Mill --end Depot -o route.csv minutes.csv
    assert_match '^length +39$' out
    assert_match '^first tour .*without regard to the ends' out
    assert_equal $'label\nMill\n"Quay, N"\nYard\nDepot' "$(cat route.csv)"
    assert_equal 39 "$(a100 length --open minutes.csv route.csv)"
    succeeds a100 --json --open -o route.tour minutes.csv
    assert_json '.length == 30.5'
    assert_equal 30.5 "$(a100 length minutes.csv route.tour)"
}

test_geom_is_in_metres_everywhere() {
    printf '%s\n' 'TYPE: TSP' 'DIMENSION: 4' 'EDGE_WEIGHT_TYPE: GEOM' NODE_COORD_SECTION \
        '1 0 0' '2 1 1' '3 0 1' '4 1 0' >degree.tsp
    succeeds a100 -o round.gpx --svg round.svg degree.tsp
    assert_match '^length +445279 m$' out
    assert_match 'length 445279 m<' round.svg
    assert_equal 445279 "$(a100 length degree.tsp round.gpx)"
}

test_heights_count_and_come_back() {
    printf '%s\n' x,y,z 0,0,0 40,0,30 40,0,0 0,0,30 >space.csv
    succeeds a100 --json --metric EUC_3D -o round.csv space.csv
    assert_json '.length == 140 and .proven'
    assert_equal "$(sort space.csv)" "$(sort round.csv)"
    assert_equal 140 "$(a100 length --metric EUC_3D space.csv round.csv)"
}

test_published_matrices_reach_their_optima() {
    need_published A100_TSPLIB gr120.tsp
    succeeds a100 --json --prove -o tours/ "$A100_TSPLIB"/{gr17,bays29,brazil58,gr120}.tsp
    assert_equal '2085 2020 25395 6942' "$(jq 'select(.proven) | .length' out | xargs)"
    succeeds a100 render --tour tours/gr120.tour --svg a.svg "$A100_TSPLIB/gr120.tsp"
    assert_match '120 cities, length 6942<' a.svg
}

test_published_asymmetric_matrices_reach_their_optima() {
    need_published A100_SHARED matrices/ftv33.atsp
    succeeds a100 --json --prove -o tours/ "$A100_SHARED"/matrices/{br17,ftv33,ft53}.atsp
    assert_equal '39 1286 6905' "$(jq 'select(.proven and .asymmetric) | .length' out | xargs)"
    assert_equal 1286 "$(a100 length "$A100_SHARED/matrices/ftv33.atsp" tours/ftv33.tour)"
}

run_tests "$@"
