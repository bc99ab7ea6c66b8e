#!/usr/bin/env bash
# Whole runs on several threads, which ThreadSanitizer also watches.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# Scattered points of a lattice have countless tours of one length, so two runs agree only if they
# do the very same. That another seed disagrees shows it.
test_same_options_give_the_same_tour() {
    a100 generate --cities 600 --seed 1 |
        awk '/^[0-9]/ { print 10 * int($2 / 40000), 10 * int($3 / 40000) }' >lattice.txt
    local solve=(a100 --threads 3 --metric EUC_2D lattice.txt)
    succeeds "${solve[@]}" --seed 5 -o first.tour
    for _ in 1 2; do
        succeeds "${solve[@]}" --seed 5 -o again.tour
        cmp first.tour again.tour
    done
    succeeds "${solve[@]}" --seed 6 -o other.tour
    expect_status 1 cmp first.tour other.tour
}

test_threads_stop_together() {
    make_cities 5000
    succeeds a100 --threads 3 --time 0.4 --json -o best.tour cities.tsp
    assert_json ".stopped == \"time\" and .length == $(a100 length cities.tsp best.tour)"
}

# On a lattice again, with instances of 20 and 30 cities.
test_a_batch_is_the_same_on_any_threads() {
    a100 generate --cities 1200 --seed 1 |
        awk '/^[0-9]/ { printf "%d %d%s", $2 / 100000, $3 / 100000, $1 % 200 % 30 ? " " : "\n" }' >set.txt
    for threads in 1 3; do
        a100 --lines --json --threads $threads -o $threads.txt set.txt |
            jq -c 'del(.. | .seconds?, .dp_seconds?, .refine_seconds?)' >$threads.json
        a100 --threads $threads -o $threads/ "$SAMPLES"/{small14.tsp,capitals.csv,sunflower120.tsp} >out
    done
    cmp 1.json 3.json
    cmp 1.txt 3.txt
    diff -r 1 3
    assert_equal 42 "$(grep -c output 3.txt)"
}

test_sweep_is_the_same_on_any_threads() {
    for threads in 1 3; do
        a100 sweep --workload fib-0a:16 --sizes 8..64 --threads $threads --csv - |
            cut -d, -f1-8 >$threads.csv
    done
    cmp 1.csv 3.csv
}

run_tests "$@"
