#!/usr/bin/env bash
# What a solve reports and writes.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# The corners of a 30 by 40 rectangle, in an order that crosses itself.
make_rectangle() {
    printf '%s\n' 'NAME: box' 'TYPE: TSP' 'DIMENSION: 4' 'EDGE_WEIGHT_TYPE: EUC_2D' \
        NODE_COORD_SECTION '1 0 0' '2 30 40' '3 30 0' '4 0 40' EOF >box.tsp
}

test_report_for_people() {
    make_rectangle
    succeeds a100 box.tsp
    assert_match '^box: 4 cities, EUC_2D$' out
    assert_match '^length +140$' out
    assert_match "^DP's tour +[0-9]+$" out
    assert_match '^time +[0-9.]+ s' out
    assert_match '[0-9]+ hits, [0-9]+ misses, [0-9]+ evictions' out
    assert_equal '' "$(cat err)"
    assert_equal 'box.tsp err out' "$(echo *)"
}

test_report_for_programs() {
    make_cities 30
    succeeds a100 solve --json -o best.tour --policy lru --cache 4K --threads 1 cities.tsp
    assert_json '.cities == 30 and .metric == "EUC_2D" and (.name | type) == "string"'
    assert_json ".length == $(a100 length cities.tsp best.tour) and .length <= .dp_length"
    assert_json '.seconds >= .dp_seconds + .refine_seconds and .dp_seconds > 0'
    assert_json 'has("stopped") and .stopped == null and .optimum == null and .refined'
    assert_json '.cache | .policy == "lru" and .slots <= 4096 and .bytes > .slots and .misses > 0'
    assert_json '.cache | has("hits") and has("evictions")'
}

test_burma14_gives_the_optimum_and_a_picture() {
    need_published A100_TSPLIB burma14.tsp
    succeeds a100 --no-refine --portals 2 --cache 1M --png tour.png "$A100_TSPLIB/burma14.tsp"
    assert_match '^length +3323 +\(the optimum\)$' out
    assert_equal PNG "$(head -c 4 tour.png | tail -c 3)"
}

test_verbose_logs_each_stage() {
    make_cities 100
    succeeds a100 --verbose --quiet --no-prove --json cities.tsp
    for stage in read write; do
        assert_match "^a100: $stage +[0-9.]+ s$" err
    done
    for stage in 'dynamic program' reduction candidates; do
        assert_match "^a100: $stage +[0-9.]+ s  length $(jq .dp_length out)$" err
    done
    assert_match '^a100: Lin-Kernighan +[0-9.]+ s  length [0-9]+$' err
    assert_match '^a100: EAX population ' err
    assert_equal "$(jq .length out)" "$(sed -n 's/.* length //p' err | tail -n 1)"
    assert_match 'refinement ended because its work was done' err
    make_cities 6
    succeeds a100 --verbose --time 60 --json cities.tsp
    assert_match 'refinement ended because every order was tried' err
    assert_json '.stopped == null'
}

test_gap_to_a_known_optimum() {
    need_published A100_TSPLIB burma14.tsp
    seq 14 >plain.tour
    local measure=(a100 --no-refine --tour plain.tour "$A100_TSPLIB/burma14.tsp")
    succeeds "${measure[@]}"
    assert_match '^length +4562 +\(37.29% above the optimum, 3323\)$' out
    succeeds "${measure[@]}" --json
    assert_json '.optimum | .length == 3323 and .proven and (.gap_percent | round) == 37'
    succeeds "${measure[@]}" --json --open
    assert_json '.optimum == null'
    succeeds "${measure[@]}" --json --metric EUC_2D
    assert_json '.optimum == null'
}

test_no_gap_for_a_tour_that_may_lack_fixed_edges() {
    need_published A100_TSPLIB linhp318.tsp
    succeeds a100 --time 0.05 "$A100_TSPLIB/linhp318.tsp"
    assert_match '^length .*optimum' out
    assert_match "^DP's tour +[0-9]+ +\(without regard to the fixed edges\)$" out
}

test_classic_is_the_dissertations_solver() {
    make_cities 10
    succeeds a100 --classic --json cities.tsp
    assert_json '.dp | [.cuts, .placement, .width, .order, .shifts, .threads] ==
        ["half", "uniform", "all", "demand", 1, 1]'
    assert_json '.refined == false and .length == .dp_length'
}

test_options_override_classic_in_any_order() {
    make_cities 10
    local parts=(--cuts gap --placement guided --width 3 --order batch --shifts 2 --refine)
    local expected='.refined and (.dp | [.cuts, .placement, .width, .order, .shifts] ==
        ["gap", "guided", "3", "batch", 2])'
    succeeds a100 --classic "${parts[@]}" --json cities.tsp
    assert_json "$expected"
    succeeds a100 cities.tsp "${parts[@]}" --json --classic
    assert_json "$expected"
}

test_last_of_a_repeated_option_holds() {
    make_cities 10
    succeeds a100 --json --refine --no-refine --portals=3 --portals 2 cities.tsp
    assert_json '.refined == false and .dp.portals == 2'
}

test_given_tour_replaces_the_dp() {
    make_rectangle
    seq 4 >crossed.tour
    succeeds a100 --json --tour crossed.tour box.tsp
    assert_json '.given_length == 180 and .length == 140 and .dp_length == null and .dp == null'
    succeeds a100 --tour crossed.tour --classic box.tsp
    assert_match '^given tour +180$' out
    assert_match '^length +140$' out
    assert_match 'warning: --classic has no effect with --tour' err
}

test_route_options_reach_the_tour() {
    make_rectangle
    succeeds a100 --json --open --start 3 --end 2 -o route.tour box.tsp
    assert_json '.open and .length == 100'
    assert_equal '3 1 4 2' "$(tour_ids route.tour | xargs)"
    assert_equal 100 "$(a100 length box.tsp route.tour)"
    fails_with 2 '^a100: --start: .*9' a100 --start 9 box.tsp
}

test_tour_on_standard_output_moves_the_report() {
    make_rectangle
    for target in - /dev/stdout; do
        succeeds a100 -o "$target" - <box.tsp
        assert_equal 140 "$(a100 length box.tsp - <out)"
        assert_match '^length +140$' err
    done
    succeeds a100 -q -o - --format csv box.tsp
    assert_equal 5 "$(wc -l <out)"
    assert_equal '' "$(cat err)"
    fails_with 2 'share standard output' a100 --json -o - box.tsp
}

test_awkward_file_names() {
    make_rectangle
    cp box.tsp ./-é.tsp
    cp box.tsp sweeps
    LC_ALL=C succeeds a100 -o 'ü ber.tour' -- -é.tsp
    assert_equal 140 "$(a100 length sweeps 'ü ber.tour')"
    succeeds a100 sweeps
}

test_names_stay_text() {
    make_rectangle
    sed -i 's/box/"a\\b" \x1b[2J/' box.tsp
    succeeds a100 --json box.tsp
    assert_json '.name | startswith("\"a\\b\"")'
    succeeds a100 box.tsp
    assert_no_match $'\e' out
    fails_with 1 'such' a100 $'no\e[2Jsuch'
    assert_no_match $'\e' err
}

test_record_writes_every_request() {
    make_cities 12
    succeeds a100 --classic --json --record requests.txt cities.tsp
    assert_json ".cache.hits + .cache.misses == $(wc -l <requests.txt)"
    assert_json ".cache.misses == $(sort -u requests.txt | wc -l)"
}

test_layers_of_the_dp_reach_the_picture() {
    make_cities 12
    succeeds a100 --no-refine --svg plain.svg cities.tsp
    succeeds a100 --no-refine --show cities,tour,cells --size 300 --svg cells.svg cities.tsp
    (($(grep -c '<path' cells.svg) > $(grep -c '<path' plain.svg)))
    assert_match '<svg.*(width|height)="300' cells.svg
}

test_length_and_generate() {
    make_rectangle
    assert_equal 180 "$(seq 4 | a100 length box.tsp -)"
    succeeds a100 length --json --open box.tsp <(seq 4)
    assert_json '. == {name: "box", cities: 4, metric: "EUC_2D", open: true, length: 140}'
    fails_with 1 '^a100: ' a100 length box.tsp <(seq 3)
    make_cities 50
    a100 generate --seed 1 --cities 50 | cmp - cities.tsp
    expect_status 1 cmp <(a100 generate --seed 2 --cities 50) cities.tsp
    expect_status 1 cmp <(a100 generate --seed 1 --cities 50 --clusters 3) cities.tsp
}

run_tests "$@"
