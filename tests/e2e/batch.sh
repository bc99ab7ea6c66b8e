#!/usr/bin/env bash
# Several files and test sets in one run.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# Line k is a rectangle of 4k by 3k, crosswise. Its stored tour is 16k long, and its best one 14k.
rectangles() {
    seq "$1" | awk '{ w = 4 * $1; h = 3 * $1; print "0.00 0", w, h, w, " +0 0e0", h, "output 1 2 3 4 1 " }'
}

# assert_lines CONDITION: the list of the JSON lines in out meets jq's condition.
assert_lines() {
    jq -es "$1" out >/dev/null || fail "'$1' does not hold for $(head -c 2000 out)"
}

coordinates() {
    sed 's/ output.*//' "$@"
}

test_a_set_gives_a_line_for_each_instance_in_order() {
    { rectangles 50 && echo; } | sed '2s/^/\n/; s/$/\r/' | gzip >set.txt.gz
    succeeds a100 --json --threads 3 set.txt.gz
    assert_lines '[.[].index] == [range(50)] and [.[:3][].line] == [1, 3, 4]'
    assert_lines 'all(.length == 14 * (.index + 1) and .stored_length == 16 * (.index + 1))'
    assert_lines 'all(.proven and .error == null and .file == "set.txt.gz")'
    assert_lines 'all(.tour == [1, 3, 2, 4] or .tour == [1, 4, 2, 3])'
    succeeds a100 - <set.txt.gz
    assert_match '^standard input:3: 4 cities, length 28(\.0+)? .*stored 32(\.0+)? .*14.29% longer' out
    assert_match '^instances  50 solved, 50 proven optimal$' out
    assert_match '^length     357.000 on average' out
}

test_a_set_is_written_back_with_its_tours() {
    for count in 1 3; do
        rectangles $count >set.txt
        succeeds a100 -o solved.txt set.txt
        assert_equal "$(coordinates set.txt)" "$(coordinates solved.txt)"
        assert_equal $count "$(grep -Ec ' output 1 (3 2 4|4 2 3) 1$' solved.txt)"
        succeeds a100 --json solved.txt
        assert_lines 'all(.stored_length == .length)'
    done
    succeeds a100 --open --start 2 --end 1 -o - set.txt
    assert_equal 3 "$(grep -Ec ' output 2 (3 4|4 3) 1$' out)"
    assert_match '3 solved' err
}

test_one_instance_has_a_single_report_unless_a_shard_is_named() {
    rectangles 1 >set.txt
    succeeds a100 --json set.txt
    assert_json '.stored_length == 16 and (has("index") or has("tour") | not)'
    succeeds a100 --json --shard 1/1 set.txt
    assert_json '.index == 0 and (.tour | length) == 4'
}

test_a_bad_line_costs_only_itself() {
    rectangles 5 | sed '1s/^0.00/nan/; 3s/^0.00 //; 4s/3 4 1/3 3 1/' >set.txt
    fails_with 1 "set.txt: line 1: 'nan' is not a number" a100 --json -o solved.txt set.txt
    assert_match 'line 3: 7 coordinates' err
    assert_match 'warning: set.txt: line 4: .*city 3 is visited twice' err
    assert_lines '[.[].length] == [null, 28, null, 56, 70] and .[3].stored_length == null'
    assert_lines '.[2].line == 3 and (.[2].error | test("7 coordinates"))'
    assert_equal "$(sed -n '1p; 3p' set.txt)" "$(sed -n '1p; 3p' solved.txt)"
    assert_equal "$(coordinates set.txt)" "$(coordinates solved.txt)"
}

test_a_set_that_breaks_off_is_solved_that_far() {
    rectangles 3000 | gzip | head -c -100 >set.gz
    fails_with 1 'set.gz: the gzip data is cut short' a100 --json --shard 2/100 set.gz
    assert_lines '.[0].length == 28 and (.[-1].error | test("cut short"))'
}

test_lines_without_tours_are_asked_for() {
    for _ in 1 2 3; do seq 40 | xargs; done >bare.txt
    fails_with 1 '--lines' a100 bare.txt
    succeeds a100 --json --lines bare.txt
    assert_lines 'length == 3 and all(.cities == 20 and .stored_length == null)'
}

test_lines_from_a_pipe_are_answered_as_they_come() {
    mkfifo questions
    a100 --lines --json -o solved.txt - <questions >out 2>err &
    exec 3>questions
    for side in 1 2; do
        echo "0 0 $side $side 0 $side $side 0" >&3
        wait_for_match "\"length\": $((4 * side))," out $!
    done
    kill -s TERM $!
    wait $!
    assert_equal 2 "$(grep -c output solved.txt)"
}

test_long_lines_are_told_apart() {
    for _ in 1 2; do echo "$(seq 200000 | tr '\n' ' ')x"; done >set.txt
    fails_with 1 "line 2: 'x' is not a number" a100 --lines set.txt
    for _ in 1 2; do echo "$(seq 20001 | tr '\n' ' ')output 1"; done >set.txt
    fails_with 1 '2 instances failed' a100 set.txt
}

test_several_files_go_to_a_folder() {
    rectangles 2 >set.txt
    printf '%s\n' M48 METRIC T1C0.8 % T1 X0.0Y0.0 X4.0Y3.0 X4.0Y0.0 X0.0Y3.0 M30 >board.drl
    fails_with 1 'cannot read nowhere.tsp' \
        a100 --json -o tours/ "$SAMPLES/small14.tsp" nowhere.tsp set.txt board.drl
    assert_lines '[.[].length] == [3269, null, 14, 28, 14] and [.[].line] == [null, null, 1, 2, null]'
    assert_equal 'board.drl set.txt small14.tour' "$(cd tours && echo *)"
    assert_equal "$(head -n 1 out | jq '.tour[]')" "$(tour_ids tours/small14.tour)"
    assert_equal 2 "$(wc -l <tours/set.txt)"
}

test_a_folder_never_costs_an_input() {
    cp "$SAMPLES/capitals.csv" "$SAMPLES/small14.tsp" .
    rectangles 2 >set.txt
    fails_with 1 'capitals.csv: that would overwrite' a100 --format csv -o . capitals.csv small14.tsp set.txt
    assert_match 'set.txt: that would overwrite' err
    cmp capitals.csv "$SAMPLES/capitals.csv"
    rectangles 2 | cmp - set.txt
    assert_equal 3269 "$(a100 length small14.tsp small14.csv)"
    fails_with 2 'would have one name' a100 -o tours/ small14.tsp small14.csv
}

test_shards_make_up_the_whole() {
    rectangles 8 >set.txt
    a100 --json -o whole/ "$SAMPLES/small14.tsp" set.txt | jq -c '[.index, .tour]' >whole.json
    for shard in 1 2 3; do
        a100 --json --shard $shard/3 -o parts/ "$SAMPLES/small14.tsp" set.txt
    done | jq -c '[.index, .tour]' | sort | cmp - whole.json
    paste -d '\n' parts/{2,3,1}-of-3.set.txt | grep . | cmp - whole/set.txt
    fails_with 2 'K from 1 to N' a100 --shard 4/3 set.txt
}

test_what_is_for_one_instance_is_refused() {
    rectangles 2 >set.txt
    fails_with 2 'a picture shows one instance' a100 -o a.png set.txt
    fails_with 2 '--tour is for one instance' a100 --tour a.tour set.txt
    fails_with 2 'holds one tour' a100 -o a.csv set.txt
    fails_with 2 'must be a folder' a100 -o a.tour set.txt "$SAMPLES/small14.tsp"
    fails_with 2 'unknown metric' a100 --metric miles set.txt set.txt
    fails_with 2 'only once' a100 - -
    assert_equal 'err out set.txt' "$(echo *)"
}

test_time_is_for_each_instance() {
    make_cities 3000
    succeeds a100 --json --threads 1 --time 0.1 cities.tsp cities.tsp
    assert_lines '[.[].stopped] == ["time", "time"] and .[1].seconds > 0.05'
}

test_a_signal_leaves_a_whole_set() {
    make_cities 3000
    a100 -q --no-refine -o - --format one_line cities.tsp >long.txt
    { rectangles 1 && cat long.txt && rectangles 20; } >set.txt
    a100 --json --threads 1 --time 500 -o solved.txt set.txt >out 2>err &
    wait_for_match '"index": 0' out $!
    kill -s TERM $!
    wait $!
    assert_lines '.[0].proven and length <= 2 and (.[1:] | all(.stopped == "signal"))'
    assert_match 'copied to the output as they came: 2[01]' err
    assert_equal "$(coordinates set.txt)" "$(coordinates solved.txt)"
    assert_equal "$(rectangles 20)" "$(tail -n 20 solved.txt)"
}

test_a_closed_pipe_ends_an_endless_batch() {
    a100 --json - < <(yes "$(rectangles 1)") | head -n 2 >out
    assert_lines '[.[].length] == [14, 14]'
    fails_with 1 'No space left' a100 -o /dev/full - < <(yes "$(rectangles 1)")
}

run_tests "$@"
