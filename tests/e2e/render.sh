#!/usr/bin/env bash
# Maps, through the program. tests/render/test_map.c looks at their pixels.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

png_size() {
    od -An -j16 -N8 -tu4 --endian=big "$1" | xargs
}

svg_title() {
    xmllint --xpath 'string(/*/*[local-name()="title"])' "$1"
}

test_every_format_has_the_caption() {
    printf '0 0\n30 0\n30 40\n' >corner.txt
    succeeds a100 --show all --size 500 --png a.png --svg a.svg --pdf a.pdf corner.txt
    assert_match '^[0-9]{3} 500$' <(png_size a.png)
    assert_match 'corner: 3 cities, length 120.000' a.png
    assert_equal 'corner: 3 cities, length 120.000' "$(svg_title a.svg)"
    assert_equal '%PDF-' "$(head -c 5 a.pdf)"
}

test_markup_stays_text() {
    printf 'NAME: </title><script>&\001\nNODE_COORD_SECTION\n1 0 0\n' >name.tsp
    succeeds a100 render --svg name.svg name.tsp
    assert_equal '</title><script>& : 1 city' "$(svg_title name.svg)"
    printf 'name,x,y\n<script>,0,0\n]]>&,1,1\n' >labels.csv
    succeeds a100 render --svg labels.svg labels.csv
    xmllint --noout labels.svg
    assert_no_match '<script' labels.svg
}

test_a_stored_tour_gives_the_same_picture() {
    succeeds a100 -o best.tour --png solved.png "$SAMPLES/capitals.csv"
    succeeds a100 render --tour best.tour --png stored.png "$SAMPLES/capitals.csv"
    cmp solved.png stored.png
}

test_a_large_svg_holds_every_city() {
    a100 generate --cities 5000 -o many.tsp
    succeeds a100 render --svg many.svg many.tsp
    xmllint --noout many.svg
    assert_equal 5000 "$(grep 'stroke-linecap' many.svg | grep -o 'M [0-9]' | wc -l)"
}

test_a_picture_too_large_for_memory_is_a_message() {
    need_plain_build
    printf '0 0\n1 1\n' >two.txt
    echo before >big.png
    ulimit -v 500000
    fails_with 1 'out of memory' a100 render --size 16384 --png big.png two.txt
    assert_equal before "$(cat big.png)"
}

run_tests "$@"
