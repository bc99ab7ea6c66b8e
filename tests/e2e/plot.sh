#!/usr/bin/env bash
# a100 plot, and sweeps in shards.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

SWEEP=(a100 sweep --quiet --workload lcs-2:24 --budget 20000)

without_seconds() {
    cut -d, -f1-8,10 "$1"
}

test_shards_under_gnu_parallel_merge_into_the_whole() {
    command -v parallel >/dev/null || skip "GNU parallel is not installed"
    "${SWEEP[@]}" --csv whole.csv --png whole.png --svg whole.svg >whole.txt
    HOME=$PWD parallel --jobs 2 "${SWEEP[@]}" --shard {}/5 --csv part{}.csv ::: 1 2 3 4 5 >/dev/null
    succeeds a100 plot --csv merged.csv --png merged.png --svg merged.svg part{4,1,5,3,2}.csv
    assert_equal "$(without_seconds whole.csv)" "$(without_seconds merged.csv)"
    assert_equal $(($(wc -l <whole.csv) + 4)) "$(cat part?.csv | wc -l)"
    cmp whole.png merged.png
    cmp whole.svg merged.svg
    cmp whole.txt out
    HOME=$PWD parallel --jobs 2 "${SWEEP[@]}" --shard {}/3 --csv - ::: 1 2 3 |
        a100 plot --quiet --png - - | cmp - whole.png
}

test_one_shard_searches_for_each_critical_size() {
    local shard given=("${SWEEP[@]}" --workload 'lcs-2:12,18' --sizes '16,64')
    "${given[@]}" --csv whole.csv
    for shard in 1 2 3; do
        "${given[@]}" --shard $shard/3 --csv part$shard.csv
    done
    assert_no_match critical= part2.csv
    succeeds a100 plot --csv merged.csv part?.csv
    assert_equal "$(without_seconds whole.csv)" "$(without_seconds merged.csv)"
}

test_more_shards_than_points() {
    local shard
    for shard in 1 2; do
        "${SWEEP[@]}" --policies lru --sizes 64 --shard $shard/2 --csv $shard.csv
    done
    succeeds a100 plot --json 1.csv 2.csv
    assert_json '.workloads[0].points | length == 1'
    fails_with 1 'no points' a100 plot 2.csv
}

test_every_axis_gives_another_chart() {
    "${SWEEP[@]}" --workload lcs-2:12,24 --sizes 64..256 --csv m.csv
    gzip m.csv
    local option
    for option in --x={bytes,slots,age,size} --y={miss-ratio,time,critical} --y-scale=log --title=T; do
        succeeds a100 plot "$option" --svg "./$option.svg" m.csv.gz
    done
    assert_equal 9 "$(cksum ./*.svg | cut -d' ' -f1 | sort -u | wc -l)"
    fails_with 1 'policy opt' a100 plot --y opt-ratio --svg ratio.svg m.csv.gz
    fails_with 2 'bytes.*slots' a100 plot --x ages m.csv.gz
}

test_a_name_stays_text() {
    printf '1\n2\n1\n' >'=<script>&"a,b".txt'
    a100 sweep --trace ./=*.txt --policies lru --csv m.csv --svg m.svg
    assert_match "^\"'=<script>" m.csv
    assert_no_match '<script' m.svg
    succeeds a100 plot --json --svg again.svg m.csv
    assert_json '.workloads[0].name == "=<script>&\"a,b\""'
    cmp m.svg again.svg
}

test_bad_input_changes_nothing() {
    "${SWEEP[@]}" --sizes 64 --csv m.csv
    cp m.csv copy.csv
    echo old >old.svg
    head -c -20 m.csv >short.csv
    fails_with 1 'short.csv: line 5' a100 plot --svg old.svg m.csv short.csv
    fails_with 1 'not the CSV of a sweep' a100 plot --svg old.svg "$SAMPLES/board.csv"
    ! a100 plot --csv m.csv m.csv 2>err || fail "wrote over the input"
    cmp m.csv copy.csv
    assert_equal old "$(cat old.svg)"
}

run_tests "$@"
