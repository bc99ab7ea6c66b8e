#!/usr/bin/env bash
# What an output's name promises, and that an output which fails costs no other.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# Runs the command with a standard output whose reader has gone already.
into_closed_pipe() (
    mkfifo pipe
    # shellcheck disable=SC2094
    exec 3<>pipe >pipe 3<&-
    rm pipe
    "$@"
)

test_a_pictures_extension_draws_it() {
    make_cities 20
    for kind in png svg pdf; do
        succeeds a100 --size 200 -o "a.${kind^^}" cities.tsp
        assert_equal '' "$(cat err)"
        assert_match "${kind^^}|<svg" "a.${kind^^}"
        assert_no_match TOUR_SECTION "a.${kind^^}"
    done
    fails_with 2 'both ask for the same picture' a100 -o a.png --png b.png cities.tsp
    succeeds a100 --format tour -o forced.png cities.tsp
    assert_match TOUR_SECTION forced.png
}

test_an_unknown_extension_names_what_was_written() {
    make_cities 5
    for name in route.xlsx route.JPG route.shp.gz; do
        succeeds a100 -o $name cities.tsp
        assert_match "warning: $name gets a TSPLIB tour" err
        succeeds a100 length cities.tsp $name
    done
    mkdir v1.beta
    for name in a.tour a.txt a.sol a.tour.gz a.7 a v1.beta/a tmp.Xq81LpZ0ab -; do
        succeeds a100 -q -o $name cities.tsp
        assert_equal '' "$(cat err)"
    done
    succeeds a100 generate --cities 5 -o cities.xlsx
    assert_match 'gets a TSPLIB instance' err
    fails_with 2 'excellon holds only tours' a100 generate --cities 5 -o cities.drl
}

test_a_tour_that_cannot_be_written_is_saved_elsewhere() {
    make_cities 20
    fails_with 1 'cannot write /dev/full' a100 --json -o /dev/full --svg a.svg cities.tsp
    saved=$(sed -n 's/.*the tour is saved in //p' err)
    assert_json ".length == $(a100 length cities.tsp "$saved")"
    assert_equal 600 "$(stat -c %a "$saved")"
    assert_match '</svg>' a.svg
}

test_without_a_current_folder_the_tour_goes_to_the_temporary_one() {
    make_cities 20
    mkdir gone spare
    TMPDIR=$PWD/spare fails_with 1 "saved in $PWD/spare/" \
        sh -c "cd gone && rmdir ../gone && a100 --format csv -o /dev/full '$PWD/cities.tsp'"
    succeeds a100 length cities.tsp spare/*.csv
}

test_a_failed_picture_costs_no_other_output() {
    make_cities 20
    fails_with 1 'cannot write /dev/full' a100 -o a.tour --png /dev/full --pdf a.pdf cities.tsp
    assert_no_match 'saved' err
    assert_match '^length' out
    fails_with 1 'the tour is saved in' a100 --png /dev/full cities.tsp
    fails_with 1 '/dev/full' a100 render --tour a.tour --png /dev/full --pdf b.pdf cities.tsp
    fails_with 1 '/dev/full' a100 sweep --workload fib-0a:9 --csv c.csv --png /dev/full --pdf c.pdf
    [[ -s a.pdf && -s b.pdf && -s c.pdf && -s c.csv ]]
}

test_a_closed_pipe_is_quiet_and_costs_no_file() {
    make_cities 20
    local words
    while read -ra words; do
        rm -f a.svg
        succeeds into_closed_pipe a100 "${words[@]}"
        assert_equal '' "$(cat err)"
        [[ ${words[*]} != *a.svg* ]] || assert_match '</svg>' a.svg
    done <<'END'
-q -o - --svg a.svg cities.tsp
-q --record - --svg a.svg cities.tsp
--json --svg a.svg cities.tsp
render --png - --svg a.svg cities.tsp
sweep -q --workload fib-0a:9 --csv - --svg a.svg
generate --cities 100000
--help
END
    assert_equal '' "$(compgen -G 'a100-saved*' || true)"
}

run_tests "$@"
