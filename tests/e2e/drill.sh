#!/usr/bin/env bash
# Excellon drill files through the commands.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# drill_file LINE...: prints a program with these lines.
drill_file() {
    printf '%s\n' M48 METRIC T1C0.8 T2C1.0 % G90 "$@" M30
}

# The corners of a rectangle of 4 by 3, crosswise, and with a second tool those of one of 8 by 6.
make_boards() {
    drill_file T1 X0.0Y0.0 X4.0Y3.0 X4.0Y0.0 X0.0Y3.0 >one.drl
    drill_file T1 X0.0Y0.0 X4.0Y3.0 X4.0Y0.0 X0.0Y3.0 T2 X0.0Y4.0 X8.0Y10.0 X8.0Y4.0 X0.0Y10.0 >two.drl
}

test_each_tool_is_a_tour_and_the_sums_are_reported() {
    make_boards
    succeeds a100 --json -o quick.drl two.drl
    assert_json '.length == 42 and .proven and .lower_bound > 41.999 and .lower_bound <= 42'
    assert_json '.drill == {unit: "mm", holes: 8, slots: 0, tours: 2, travel_before: 40, travel_after: 31}'
    diff <(sort two.drl) <(sort quick.drl)
    assert_equal 31 "$(a100 length two.drl quick.drl)"
    succeeds a100 two.drl
    assert_match '^travel +40 mm before, 31 mm after +\(22.5% less\)' out
    succeeds a100 --json --open two.drl
    assert_json '.length == 30 and .proven and .drill.travel_after < 40'
    succeeds a100 --json --no-prove two.drl
    assert_json '.lower_bound == null and (.proven | not)'
}

test_an_order_that_travels_less_is_kept() {
    drill_file T1 X0.0Y0.0 X1.0Y1.0 X2.0Y0.0 X3.0Y1.0 X4.0Y0.0 X5.0Y1.0 >zigzag.drl
    succeeds a100 --json -o same.drl zigzag.drl
    cmp zigzag.drl same.drl
    assert_match 'the given order is kept' err
    assert_json '.drill.travel_after == .drill.travel_before and (.proven | not) and .lower_bound < .length'
}

test_a_time_limit_is_shared_and_loses_no_hole() {
    make_cities 3000
    # shellcheck disable=SC2046
    drill_file $(awk '$1 ~ /^[0-9]/ { if ($1 % 1000 == 1) print "T" ++tool; print "X" $2 ".Y" $3 "." }' cities.tsp) >big.drl
    for seconds in 0.001 0.3; do
        succeeds a100 --json --time $seconds -o quick.drl big.drl
        assert_json '.stopped == "time" and .drill.tours == 3 and .drill.travel_after <= .drill.travel_before'
        succeeds a100 length big.drl quick.drl
    done
}

test_a_drill_file_goes_out_as_one_under_any_name() {
    make_boards
    cp two.drl two.cnc
    a100 -q -o - two.drl >expected
    for name in a.drl a.XLN a.exc a.drd a.TXT a.cnc a; do
        succeeds a100 -o $name two.cnc
        cmp expected $name
        assert_equal '' "$(cat err)"
    done
    succeeds a100 -o a.gbr two.drl
    assert_match 'a.gbr gets an Excellon drill file' err
    succeeds a100 --format excellon -o a.csv two.drl
    cmp expected a.csv
    make_cities 5
    fails_with 2 'only from one that was read' a100 -o cities.drl cities.tsp
}

test_line_ends_survive() {
    make_boards
    a100 -q -o lf.drl two.drl >out
    sed 's/$/\r/' two.drl | a100 -q -o - - | cmp - <(sed 's/$/\r/' lf.drl)
    tr '\n' '\r' <two.drl | a100 -q -o - - | cmp - <(tr '\n' '\r' <lf.drl)
}

test_one_tool_takes_the_options_of_any_tour() {
    make_boards
    succeeds a100 --start 2 -o from.drl --show all --svg dp.svg one.drl
    assert_equal X4.0Y3.0 "$(grep -m 1 ^X from.drl)"
    assert_equal 14 "$(a100 length one.drl from.drl)"
    succeeds a100 --tour from.drl --no-refine -o holes.csv one.drl
    assert_equal 14 "$(a100 length one.drl holes.csv)"
}

test_several_tools_refuse_the_options_of_one_tour() {
    make_boards
    fails_with 2 '--start is for one tour' a100 --start 2 two.drl
    fails_with 2 '--tour is for one tour' a100 --tour two.drl two.drl
    fails_with 2 '--record is for one tour' a100 --record trace.txt two.drl
    fails_with 2 '--show .* is for one tour' a100 --show cells --svg a.svg two.drl
    fails_with 2 'would lose the tools' a100 -o holes.csv two.drl
}

test_length_notices_a_damaged_board() {
    make_boards
    sed s/X8.0Y4.0/X8.0Y4.1/ two.drl >moved.drl
    fails_with 1 'T2 at 8 4.1 stands against T2 at 8 4$' a100 length two.drl moved.drl
    sed 's/^T2$/T3/' two.drl >retooled.drl
    fails_with 1 'T3 at' a100 length two.drl retooled.drl
    fails_with 1 'it has 4 positions' a100 length two.drl one.drl
}

test_pictures_show_the_travel() {
    make_boards
    succeeds a100 --show all --svg solved.svg -o quick.drl two.drl
    assert_match '8 holes, travel 31[.0-9]* mm<' solved.svg
    succeeds a100 render --tour two.drl --svg before.svg two.drl
    assert_match '8 holes, travel 40[.0-9]* mm<' before.svg
}

test_slots_alone_pass_through() {
    drill_file T1 X1.0Y1.0G85X2.0 G00X5.0Y1.0 M15 G01X9.0 M16 G05 >slots.drl
    succeeds a100 --json -o same.drl slots.drl
    cmp slots.drl same.drl
    assert_json '.drill.holes == 0 and .drill.slots == 2 and .drill.travel_after == 8 and .length == 0'
}

run_tests "$@"
