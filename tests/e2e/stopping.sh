#!/usr/bin/env bash
# Time limits, signals and progress.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

assert_stopped_with_tour() {
    assert_json ".stopped == \"$1\" and .length == $(a100 length cities.tsp best.tour)"
}

test_time_ends_the_search() {
    make_cities 2000
    succeeds a100 --json --time 0.2 -o best.tour cities.tsp
    assert_stopped_with_tour time
}

test_time_too_short_for_anything_still_gives_a_tour() {
    make_cities 2000
    succeeds a100 --json --time 0.001 -o best.tour --show all --svg dp.svg cities.tsp
    assert_stopped_with_tour time
}

test_time_ends_a_hopeless_dp() {
    make_cities 10000
    succeeds a100 --classic --time 0.1 cities.tsp
    assert_match '^stopped +by the time limit, before the DP had finished$' out
}

test_warning_comes_while_the_dp_runs_even_if_quiet() {
    make_cities 10000
    a100 --classic --quiet --time 60 --json -o best.tour cities.tsp >out 2>err &
    wait_for_match '^a100: warning: .*--width' err $!
    kill $!
    wait $!
    assert_stopped_with_tour signal
}

test_signals_write_the_best_tour() {
    make_cities 2000
    for signal in INT TERM HUP; do
        env --default-signal a100 --json --time 500 -o best.tour cities.tsp >out &
        signal_when_ready $signal $!
        wait $!
        assert_stopped_with_tour signal
        rm best.tour
    done
}

test_an_ignored_signal_stays_ignored() {
    make_cities 2000
    env --ignore-signal=HUP,INT a100 --time 500 cities.tsp >out &
    signal_when_ready INT $!
    assert_equal 3 $((0x$(awk '/^SigIgn/ { print $2 }' /proc/$!/status) & 3))
    kill $!
    wait $!
}

test_signal_sent_twice_at_once_is_one_request() {
    make_cities 2000
    mkfifo best.fifo # holds the process until both have been sent
    env --default-signal a100 --json --time 500 -o best.fifo cities.tsp >out &
    signal_when_ready TERM $!
    signal_when_ready INT $!
    cat best.fifo >best.tour
    wait $!
    assert_stopped_with_tour signal
}

test_later_signal_ends_a_stuck_process() {
    make_cities 10
    mkfifo unread
    a100 -o unread cities.tsp &
    signal_when_ready TERM $!
    while kill -s TERM $! 2>/dev/null; do
        sleep 0.1
    done
    expect_status 143 wait $!
}

test_kill_leaves_the_old_tour() {
    make_cities 2000
    echo old >best.tour
    a100 --time 500 -o best.tour cities.tsp &
    signal_when_ready KILL $!
    expect_status 137 wait $!
    assert_equal old "$(cat best.tour)"
    assert_equal 'best.tour cities.tsp err out' "$(shopt -s dotglob && echo *)"
}

test_progress_shows_only_on_a_terminal() {
    make_cities 3000
    local solve='a100 --time 0.5 --threads 1 cities.tsp' progress='[0-9]+% +[0-9.]+ s'
    export SHELL=/bin/sh
    TERM=xterm script -qec "$solve --quiet" /dev/null >quiet &
    $solve 2>redirected >out &
    TERM=xterm script -qec "echo \$\$ >pid; exec ${solve/0.5/60}" /dev/null >screen &
    wait_for_match "$progress" screen $!
    kill "$(cat pid)"
    wait
    assert_match $'\r\e\\[K[a-z0-9-]+: 3000 cities' screen
    assert_match '^length' quiet
    assert_no_match "$progress" quiet
    assert_equal '' "$(cat redirected)"
}

run_tests "$@"
