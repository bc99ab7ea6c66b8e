#!/usr/bin/env bash
# Routes, fixed edges and given tours, through the program.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# make_row [FIXED-EDGE...]: row.tsp, whose 20 cities are 10 apart on a line.
make_row() {
    {
        printf 'TYPE: TSP\nDIMENSION: 20\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n'
        seq 20 | awk '{ print $1, 10 * $1, 0 }'
        (($# == 0)) || printf '%s\n' FIXED_EDGES_SECTION "$@" -1
    } >row.tsp
}

# assert_route LENGTH FIRST LAST OPTION...
assert_route() {
    succeeds a100 --json -o route.tour "${@:4}" row.tsp
    assert_json ".length == $1"
    assert_equal "$2 $3" "$(tour_ids route.tour | sed -n '1p;$p' | xargs)"
}

test_open_routes_have_their_ends() {
    make_row
    assert_route 190 1 20 --open
    assert_route 190 20 1 --open --start 20
    assert_route 210 3 20 --open --start 3
    assert_route 210 20 3 --open --end 3
    assert_route 230 3 18 --open --start 3 --end 18
}

test_fixed_edges_are_held() {
    make_row '1 20'
    assert_route 370 1 2 --open --start 1
    make_row '1 20' '1 19'
    succeeds a100 --json row.tsp
    assert_json '.length == 720'
    fails_with 2 'city 1, which has two fixed edges' a100 --open --start 1 row.tsp
}

test_a_closed_tour_has_one_direction() {
    make_cities 60
    succeeds a100 --start 7 -o forward.tour cities.tsp
    tour_ids forward.tour | tac >backward.txt
    succeeds a100 --start 7 --no-refine --tour backward.txt -o again.tour cities.tsp
    assert_equal 7 "$(tour_ids again.tour | sed -n 1p)"
    assert_equal "$(tour_ids forward.tour)" "$(tour_ids again.tour)"
}

test_an_optimal_tour_stays_optimal() {
    need_published A100_TSPLIB pr2392.opt.tour
    succeeds a100 --json --time 0.1 --tour "$A100_TSPLIB/pr2392.opt.tour" "$A100_TSPLIB/pr2392.tsp"
    assert_json '.length == 378032'
}

run_tests "$@"
