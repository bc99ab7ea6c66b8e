#!/usr/bin/env bash
# Whole runs on several threads, which ThreadSanitizer also watches.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

test_same_options_give_the_same_tour() {
    make_cities 40
    succeeds a100 --threads 3 --seed 5 -o first.tour cities.tsp
    succeeds a100 --threads 3 --seed 5 -o second.tour cities.tsp
    cmp first.tour second.tour
}

test_threads_stop_together() {
    make_cities 5000
    succeeds a100 --threads 3 --time 0.4 --json -o best.tour cities.tsp
    assert_json ".stopped == \"time\" and .length == $(a100 length cities.tsp best.tour)"
}

test_sweep_is_the_same_on_any_threads() {
    for threads in 1 3; do
        a100 sweep --workload fib-0a:16 --sizes 8..64 --threads $threads --csv - |
            cut -d, -f1-8 >$threads.csv
    done
    cmp 1.csv 3.csv
}

run_tests "$@"
