#!/usr/bin/env bash
# Bad usage, bad outputs and too little memory: the message, the exit status, and nothing lost.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

test_mistyped_words_say_what_is_accepted() {
    fails_with 2 'did you mean --portals\?' a100 --portal 2 cities.tsp
    assert_match 'The options are .*--cache' err
    assert_match "^Try 'a100 --help'" err
    fails_with 2 "unknown option '--png'" a100 length --png=a.png cities.tsp best.tour
    assert_match "^Try 'a100 length --help'" err
    fails_with 2 "unknown option '-x'" a100 -x cities.tsp
    fails_with 2 'did you mean render\?' a100 rendre cities.tsp
    fails_with 2 'comes before its options: a100 length' a100 --json length cities.tsp best.tour
    fails_with 2 'ffru.*lru' a100 --policy lur cities.tsp
    fails_with 2 '12Q.*MB' a100 --cache 12Q cities.tsp
    fails_with 2 "takes winding, gap or half, not 'third'" a100 --cuts third cities.tsp
    fails_with 2 'auto, all, limited or a whole number' a100 --width 0 cities.tsp
    make_cities 5
    fails_with 2 'EUC_2D' a100 --metric taxi cities.tsp
    fails_with 2 'cells' a100 --show grid --png a.png cities.tsp
    fails_with 2 'geojson' a100 --format xml -o - cities.tsp
}

test_numbers_are_checked() {
    for value in 0 4 -1 2.5 2x ' 2' 18446744073709551618; do
        fails_with 2 'takes a whole number from 1 to 3' a100 --crossings "$value" cities.tsp
    done
    for value in 0 -1 nan inf 1,5 5s; do
        fails_with 2 'takes seconds' a100 --time "$value" cities.tsp
    done
    for option in --portals --shifts --threads --size --stamps --recent --load; do
        fails_with 2 "^a100: $option takes" a100 "$option" 0 cities.tsp
    done
    fails_with 2 'from 1 to [0-9]{8}' a100 generate --cities 999999999999
}

test_missing_and_extra_words() {
    fails_with 2 'a file is missing' a100
    fails_with 2 'a file is missing: a100 length' a100 length cities.tsp
    fails_with 2 "'b.tsp' is one word too many" a100 render a.tsp b.tsp
    fails_with 2 'missing argument for --cache' a100 cities.tsp --cache
    fails_with 2 '^a100: --png needs a value' a100 --png --json cities.tsp
    fails_with 2 '^a100: -o needs a value' a100 -o '' cities.tsp
    fails_with 2 'takes no value' a100 --json=false cities.tsp
    fails_with 2 'needs --cities' a100 generate
    fails_with 2 'needs --png' a100 render cities.tsp
}

test_options_that_conflict() {
    fails_with 2 'needs --open' a100 --end 2 cities.tsp
    fails_with 2 'share standard input' a100 --tour - -
    fails_with 2 'which --tour skips' a100 --tour a.tour --record a.txt cities.tsp
    fails_with 2 'only a solve' a100 render --show cells --png a.png cities.tsp
}

test_bad_input_is_status_1_and_keeps_the_outputs() {
    echo old >best.tour
    fails_with 1 '^a100: .*nowhere.tsp' a100 --json -o best.tour nowhere.tsp
    assert_equal '' "$(cat out)"
    assert_equal old "$(cat best.tour)"
}

test_outputs_are_checked_before_the_solve() {
    make_cities 2000
    cp cities.tsp copy.tsp
    for option in -o --png --svg --pdf --record; do
        fails_with 1 'nowhere/file' timeout -s KILL 60 a100 --time 500 $option nowhere/file cities.tsp
        a100 $option ./cities.tsp cities.tsp 2>err && fail "$option took the input"
    done
    fails_with 2 'GeoJSON' timeout -s KILL 60 a100 --time 500 -o tour.geojson cities.tsp
    cmp cities.tsp copy.tsp
}

test_full_standard_output_fails() {
    make_cities 5
    for words in --help 'cities.tsp' '--json cities.tsp' 'generate --cities 5'; do
        fails_with 1 'No space left' sh -c "a100 $words >/dev/full"
    done
}

test_closed_streams_do_not_end_up_in_files() {
    printf '%s\n' '0 0' '0.1 0' '0 0.1' '0.2 0.3' >tiny.txt
    a100 --metric EUC_2D --record trace.txt tiny.txt 2>&- >out
    assert_no_match warning trace.txt
    fails_with 1 'standard output' sh -c 'a100 tiny.txt >&-'
}

test_file_size_limit_keeps_the_old_file() {
    make_cities 2000
    echo old >best.tour
    fails_with 1 'best.tour' bash -c 'ulimit -f 1; a100 --time 0.01 -o best.tour cities.tsp'
    assert_equal old "$(cat best.tour)"
}

with_memory() (
    ulimit -v $(($1 * 1024))
    "${@:2}"
)

test_cache_that_cannot_be_allocated_is_refused() {
    need_plain_build
    make_cities 2000
    fails_with 1 '^a100: .*memory' with_memory 400 a100 --cache 4GB -o best.tour cities.tsp
    [[ ! -e best.tour ]]
    fails_with 1 '^a100: .*memory' with_memory 100 a100 generate --cities 20000000
}

test_any_memory_limit_gives_a_tour_or_a_message() {
    need_plain_build
    make_cities 200000
    local megabytes status refusals=0
    for megabytes in 26 30 34 40 48 56 64 80 100 130 400; do
        with_memory $megabytes a100 --version &>/dev/null || continue
        status=0
        with_memory $megabytes a100 --time 0.15 -o best.tour cities.tsp >out 2>err || status=$?
        if ((status)); then
            assert_equal "1 at $megabytes MB" "$status at $megabytes MB"
            assert_match '^a100: .*memory' err
            refusals=$((refusals + 1))
        fi
    done
    ((refusals > 0 && status == 0))
    succeeds a100 length cities.tsp best.tour
}

run_tests "$@"
