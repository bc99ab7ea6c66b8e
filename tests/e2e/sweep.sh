#!/usr/bin/env bash
# a100 sweep on instances and workloads.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

HEADER=workload,policy,slots,bytes,guaranteed_age,requests,misses,evictions,seconds,status
# With 64 slots this ends at once; with one it would take centuries.
ENDLESS=(--workload fib-0a:90 --policies lru --sizes '1,64' --budget none --threads 1)

# column NUMBERS FILE: those fields of every row, on one line.
column() {
    tail -n +2 "$2" | cut -d, -f"$1" | paste -sd' '
}

test_one_command_gives_numbers_and_a_chart() {
    succeeds a100 sweep --classic --csv m.csv --png m.png --svg m.svg "$SAMPLES/small14.tsp"
    assert_equal "$HEADER" "$(head -n 1 m.csv)"
    assert_equal 'lru ffri ffru-absolute ffru-relative' \
        "$(tail -n +2 m.csv | cut -d, -f2 | uniq | paste -sd' ')"
    assert_match PNG m.png
    assert_match '<svg' m.svg
    local size misses
    size=$(awk '/^critical size/ { print $3 }' out)
    misses=$(awk '/^critical misses/ { print $3 }' out)
    assert_match ",lru,$size,[0-9]+,$size,[0-9]+,$misses," m.csv
    local solve=(a100 --classic --json --policy lru "$SAMPLES/small14.tsp")
    succeeds "${solve[@]}" --cache "$size"
    assert_json ".cache.misses == $misses"
    succeeds "${solve[@]}" --cache $((size - 1))
    assert_json ".cache.misses > $misses"
}

test_a_point_counts_what_a_solve_does() {
    local options=(--width 2 --shifts 2 --seed 5 --threads 1 "$SAMPLES/sunflower120.tsp")
    a100 --json --no-refine --cache 16KiB "${options[@]}" >solve.json
    succeeds a100 sweep --json --no-critical --policies ffru --sizes 16KiB "${options[@]}"
    local counts='{slots, bytes, misses, evictions}'
    assert_json "(.workloads[0].points[0] | $counts) == $(jq -c ".cache | $counts" solve.json)"
    assert_json '.complete and .workloads[0].problem_size == 120'
    assert_json '.workloads[0] | .critical_size == null and .settings == "width=2 shifts=2 seed=5"'
}

test_published_lru_counts() {
    a100 sweep -q --workload fib-0a:20 --policies lru --sizes 1..3 --csv - >out
    assert_equal '21891 1657 21' "$(column 7 out)"
    a100 sweep -q --workload kmp-ps:400 --policies lru --sizes 10,5,1 --csv - >out
    assert_equal '79801 16121 8161' "$(column 7 out)"
}

test_problem_sizes() {
    succeeds a100 sweep --workload fib-0a:10..20+5,fib-0b:10,20 --policies lru --sizes 3 --json --svg a.svg
    assert_json '[.workloads[] | [.problem_size, .critical_size, .critical_misses]] ==
        [[10, 3, 11], [15, 3, 16], [20, 3, 21], [10, 2, 11], [20, 2, 21]]'
    succeeds a100 sweep --workload kmp-ps:32..128 --json
    assert_json '[.workloads[].points[].slots] | length == 12 and (unique | length) == 1'
}

test_points_that_cannot_finish_are_marked() {
    succeeds a100 sweep --workload fib-0a:60 --policies lru,ffru --sizes 1,64 --budget 1000 --csv m.csv
    assert_equal 'lru,1001,budget lru,61,ok ffru,0,refused ffru,61,ok' "$(column 2,7,10 m.csv)"
    assert_match '1 cut off by the miss budget' out
    assert_match 'cannot be run: FFRU' err
    succeeds a100 sweep --classic --policies lru --sizes 8 --budget 2K --csv m.csv "$SAMPLES/sunflower120.tsp"
    assert_equal '2049,budget' "$(column 7,10 m.csv)"
}

test_a_time_limit_keeps_finished_points() {
    succeeds a100 sweep "${ENDLESS[@]}" --time 1 --csv m.csv
    assert_equal '1,interrupted 64,ok' "$(column 3,10 m.csv)"
    assert_match '1 of the 2 points did not finish' err
}

# A new CSV appears while the sweep runs, so even SIGKILL leaves the finished points.
test_a_signal_keeps_finished_points() {
    local signal pid
    for signal in TERM KILL; do
        nice a100 sweep "${ENDLESS[@]}" --time 60 --csv "$signal.csv" >/dev/null 2>&1 &
        pid=$!
        until [[ -e $signal.csv ]] || ! kill -0 $pid; do sleep 0.05; done
        kill -s $signal $pid
        wait $pid || [[ $signal == KILL ]]
        assert_equal '1,interrupted 64,ok' "$(column 3,10 "$signal.csv")"
    done
}

test_nothing_is_lost() {
    echo old >m.csv
    cp "$SAMPLES/small14.tsp" in.tsp
    fails_with 1 'no/such' a100 sweep "${ENDLESS[@]}" --csv m.csv --png no/such/m.png
    fails_with 1 'nothing is written' a100 sweep "${ENDLESS[@]}" --sizes 1 --time 0.05 --csv m.csv
    ! a100 sweep --csv in.tsp in.tsp 2>err || fail "wrote over the input"
    cmp in.tsp "$SAMPLES/small14.tsp"
    assert_equal old "$(cat m.csv)"
    fails_with 1 /dev/full a100 sweep --workload fib-0a:9 --csv /dev/full
    assert_match '^lru +3 ' out
}

test_a_size_past_memory_loses_no_other_point() {
    need_plain_build
    ulimit -v 400000
    fails_with 1 'out of memory' a100 sweep --workload fib-0a:9 --policies lru --sizes 8,1G --csv m.csv
    assert_equal 'ok failed' "$(column 10 m.csv)"
}

test_mistakes_say_what_is_accepted() {
    local fib=(a100 sweep --workload fib-0a:9)
    fails_with 2 'one thing to sweep' a100 sweep
    fails_with 2 'one thing to sweep' "${fib[@]}" "$SAMPLES/small14.tsp"
    fails_with 2 'ffru-absolute' "${fib[@]}" --policies lru,lfu
    fails_with 2 'needs a trace' "${fib[@]}" --policies opt
    fails_with 2 'needs a trace' "${fib[@]}" --y opt-ratio
    fails_with 2 'not a cache size' "${fib[@]}" --sizes big
    fails_with 2 'FFRU' "${fib[@]}" --policies ffru --sizes 1
    fails_with 2 'K from 1 to N' "${fib[@]}" --shard 0/4
    fails_with 2 'K from 1 to N' "${fib[@]}" --shard 5/4
    fails_with 2 'step of a schedule' "${fib[@]}" --schedule 10
    fails_with 2 '--classic applies only' "${fib[@]}" --classic
    fails_with 2 'standard output' "${fib[@]}" --json --csv -
    fails_with 2 'kmp-ps' a100 sweep --workload fib:9
    fails_with 2 'as in fib-0a:' a100 sweep --workload fib-0a
}

run_tests "$@"
