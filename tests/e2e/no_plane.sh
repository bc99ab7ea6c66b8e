#!/usr/bin/env bash
# What the commands say of the DP and of pictures when the cities lie in no plane.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# Both are the corners of a rectangle of 4 by 3, crosswise.
make_instances() {
    printf '%s\n' 'NAME: roads' 'TYPE: TSP' 'DIMENSION: 4' 'EDGE_WEIGHT_TYPE: EXPLICIT' \
        'EDGE_WEIGHT_FORMAT: UPPER_ROW' EDGE_WEIGHT_SECTION '5 4 3' '3 4' 5 >roads.tsp
    printf '%s\n' 'NAME: space' 'TYPE: TSP' 'DIMENSION: 4' 'EDGE_WEIGHT_TYPE: EUC_3D' \
        NODE_COORD_SECTION '1 0 0 0' '2 4 0 3' '3 4 0 0' '4 0 0 3' EOF >space.tsp
}

test_options_of_the_dp_warn_where_a_solve_remains() {
    make_instances
    for file in roads.tsp space.tsp; do
        succeeds a100 --json $file
        assert_equal '' "$(cat err)"
        for words in '--portals 2' '--classic --refine' '--no-refine --prove'; do
            # shellcheck disable=SC2086
            succeeds a100 --json $words $file
            assert_json '.length == 14 and .dp == null'
            assert_match 'warning: .*needs a plane' err
        done
    done
    succeeds a100 --show cells,tour --svg a.svg space.tsp
    assert_match 'warning: --show .*has three dimensions' err
}

test_options_that_leave_only_the_dp_are_refused() {
    make_instances
    for file in roads.tsp space.tsp; do
        fails_with 2 '--classic .*needs a plane' a100 --classic $file
        fails_with 2 '--no-refine .*needs a plane' a100 --no-refine $file
        fails_with 2 '--record .*needs a plane' a100 --record trace.txt $file
        fails_with 2 'needs a plane' a100 sweep $file
        seq 4 >given.txt
        succeeds a100 --json --no-refine --tour given.txt $file
        assert_json '.length == 16'
    done
}

test_a_matrix_is_drawn_only_with_display_data() {
    make_instances
    fails_with 2 DISPLAY_DATA_SECTION a100 -o best.tour --png a.png roads.tsp
    fails_with 2 DISPLAY_DATA_SECTION a100 -o a.png roads.tsp
    fails_with 2 DISPLAY_DATA_SECTION a100 render --png a.png roads.tsp
    [[ ! -e best.tour && ! -e a.png ]]
    printf '%s\n' DISPLAY_DATA_SECTION '1 0 0' '2 40 30' '3 40 0' '4 0 30' >>roads.tsp
    succeeds a100 --svg a.svg roads.tsp
    assert_match 'length 14<' a.svg
}

run_tests "$@"
