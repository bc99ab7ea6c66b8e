#!/usr/bin/env bash
# Bounds and proofs, through the program.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

assert_proves() {
    succeeds a100 --json -o best.tour "${@:2}"
    assert_json ".proven and .length == $1 and .lower_bound == $1 and .stopped == null"
}

test_default_run_proves_published_optima() {
    for known in burma14:3323 att48:10628 pr76:108159 gr96:55209 kroA100:21282; do
        need_published A100_TSPLIB "${known%:*}.tsp"
        assert_proves "${known#*:}" "$A100_TSPLIB/${known%:*}.tsp"
    done
    assert_json '.proof | .nodes >= 1 and .states > 0 and .tolerance == 0'
}

test_dp_options_get_the_dp_at_full_strength() {
    need_published A100_TSPLIB burma14.tsp
    assert_proves 3323 --portals 2 --cache 1M "$A100_TSPLIB/burma14.tsp"
    assert_json '.dp_length == 3323'
    make_cities 100
    succeeds a100 --json --no-refine cities.tsp
    local alone
    alone=$(jq -c '[.dp, .dp_length]' out)
    for options in '--order batch' '--show cells --svg dp.svg'; do
        # shellcheck disable=SC2086
        succeeds a100 --json $options cities.tsp
        assert_json "[.dp, .dp_length] == $alone"
    done
}

test_the_two_dps_alone_and_a_poor_tour_reach_the_optimum() {
    need_published A100_TSPLIB ch150.tsp
    assert_proves 6528 --no-refine --prove "$A100_TSPLIB/ch150.tsp"
    assert_json '.refined == false and .dp_length > 6528'
    seq 150 >poor.tour
    assert_proves 6528 --no-refine --prove --tour poor.tour "$A100_TSPLIB/ch150.tsp"
    assert_json '.given_length > 50000'
}

test_published_fixed_edge_is_kept() {
    need_published A100_TSPLIB linhp318.tsp
    assert_proves 45214 --prove "$A100_TSPLIB/linhp318.tsp"
}

test_cache_bounds_the_proof_and_changes_only_its_counts() {
    need_published A100_TSPLIB pr76.tsp
    for policy in ffru lru cost; do
        assert_proves 108159 --prove --policy $policy --cache 8KiB "$A100_TSPLIB/pr76.tsp"
        assert_json ".proof.cache | .policy == \"$policy\" and .bytes <= 8192 and .evictions > 0"
    done
    assert_proves 108159 --prove --policy lru --cache 1 "$A100_TSPLIB/pr76.tsp"
}

test_coincident_cities_are_visited_apart_where_rounding_rewards_it() {
    printf '%s\n' '0 0' '8 8' '16 16' '8 8' >twins.txt
    assert_proves 44 --metric EUC_2D twins.txt
    succeeds a100 --json --no-prove --metric EUC_2D twins.txt
    assert_json '.length == 44'
}

test_options_choose_how_much_is_proven() {
    make_cities 30
    for options in --no-prove --no-refine '--classic --refine' '--prove --no-prove'; do
        # shellcheck disable=SC2086
        succeeds a100 --json $options cities.tsp
        assert_json '.lower_bound == null and .proven == false and .proof == null'
    done
    succeeds a100 --json cities.tsp
    local optimum
    optimum=$(jq .length out)
    assert_proves "$optimum" --classic --prove cities.tsp
    assert_proves "$optimum" --time 500 cities.tsp
    succeeds a100 cities.tsp
    assert_match "^bound +$optimum +\(proven optimal\)$" out
}

test_unrounded_metric_states_its_tolerance() {
    succeeds a100 --json --open --start 3 "$ROOT/tsplib/samples/capitals.csv"
    assert_json '.proven and .proof.tolerance == 1e-8 and .lower_bound <= .length'
    assert_json '.lower_bound >= .length * (1 - 1e-8)'
    succeeds a100 "$ROOT/tsplib/samples/capitals.csv"
    assert_match 'proven optimal, to within 1e-08 of its length' out
}

# Johnson and McGeoch give 256765.92 and 21886 as the Held-Karp bounds, which no tree can pass.
test_larger_instance_gets_nearly_the_held_karp_bound() {
    need_published A100_TSPLIB pr1002.tsp
    need_published A100_TSPLIB fl1577.tsp
    succeeds a100 --json "$A100_TSPLIB/fl1577.tsp"
    assert_json '.proven == false and .lower_bound <= 21886 and .lower_bound > 0.99 * 21886'
    succeeds a100 "$A100_TSPLIB/pr1002.tsp"
    assert_match '^bound +256[67][0-9]{2} +\(the tour is at most 0\.[89][0-9]% above the optimum\)' out
}

test_stopped_proof_reports_its_bound() {
    make_cities 2500
    a100 --prove --verbose --json -o best.tour cities.tsp >out 2>err &
    wait_for_match 'Held-Karp bound' err $!
    kill -s TERM $!
    wait $!
    assert_json '.stopped == "signal" and .proven == false'
    assert_json ".lower_bound > 0.9 * .length and .lower_bound < $(a100 length cities.tsp best.tour)"
}

test_hopeless_proof_is_announced() {
    for cities in 3001 20001; do
        make_cities $cities
        succeeds a100 --prove --time 0.05 --json cities.tsp
        assert_match '^a100: warning: a proof is (probably )?out of reach' err
        assert_json '.proven == false and .stopped == "time"'
    done
}

test_picture_shows_the_surviving_edges() {
    make_cities 120
    succeeds a100 --show cities,edges --svg edges.svg cities.tsp
    assert_equal '' "$(cat err)"
    assert_match 'rgb\(80%, ?47\.[0-9]+%, ?65\.[0-9]+%\)' edges.svg
    succeeds a100 --no-prove --show cities,edges --svg none.svg cities.tsp
    assert_match 'warning: the picture has no edges layer' err
    assert_no_match 'rgb\(80%' none.svg
}

test_sweep_of_a_proof_misses_more_with_less() {
    need_published A100_TSPLIB pr76.tsp
    succeeds a100 sweep --prove --policies lru --sizes 64,1M --no-critical --csv proof.csv \
        "$A100_TSPLIB/pr76.tsp"
    assert_match 'pr76 \[cities=76 prove' proof.csv
    awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == "misses") column = i }
        NR > 1 { misses[NR] = $column } END { exit !(misses[2] > misses[3] && misses[3] > 1000) }' proof.csv
    succeeds a100 plot --svg proof.svg proof.csv
    fails_with 2 'portals applies only to' a100 sweep --prove --portals 2 "$A100_TSPLIB/pr76.tsp"
    fails_with 2 'prove applies only to' a100 sweep --prove --workload fib-0a:9
}

run_tests "$@"
