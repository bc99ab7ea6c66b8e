#!/usr/bin/env bash
# Other people's files in, and tours out, through the program.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

check_expected_row() {
    local file=$A100_SHARED/inputs/$1 length=$2
    # The list has these two as refused, but a100 reads them.
    case $1 in
    matrix.tsp) length=15 ;; # its three edges are 4, 5 and 6
    solid.tsp) length=478 ;; # the cities of clean.tsp, all at one height
    esac
    if [[ $length == error ]]; then
        fails_with 1 "$1: " a100 "$file"
    else
        succeeds a100 --json "$file"
        assert_json ".length - $length | fabs < 0.001"
    fi
}

test_published_inputs_give_their_results() {
    need_published A100_SHARED inputs/expected.tsv
    local file length
    while IFS=$'\t' read -r file length _; do
        check_expected_row "$file" "$length"
    done < <(tail -n +2 "$A100_SHARED/inputs/expected.tsv")
}

test_packed_and_wide_text_come_through_a_pipe() {
    printf 'x;y\r\n0;0\r\n1,5;0\r\n1,5;2\r\n' | iconv -t UTF-16 | gzip | a100 --json - >out
    assert_json '.length == 6 and .metric == "EUCLIDEAN"'
}

test_endless_input_is_refused_at_once() {
    fails_with 1 'line 1: a zero byte' a100 /dev/zero
    fails_with 1 'line 1: the line is longer than the limit' a100 - < <(tr '\0' 1 </dev/zero)
    fails_with 1 'Is a directory' a100 .
}

test_unit_square_keeps_the_planar_order() {
    awk '/^[0-9]/ { print $1, $2 / 4000, $3 / 4000; next } 1' "$SAMPLES/small14.tsp" >unit.tsp
    a100 --metric euclidean -o plane.tour unit.tsp >/dev/null
    succeeds a100 -o rounded.tour unit.tsp
    assert_match 'warning: .*hides' err
    assert_equal "$(tour_ids plane.tour)" "$(tour_ids rounded.tour)"
}

test_rows_come_back_in_visiting_order() {
    succeeds a100 --json --start Oslo -o route.csv "$SAMPLES/capitals.csv"
    assert_equal "$(sort "$SAMPLES/capitals.csv")" "$(sort route.csv)"
    assert_equal 'Oslo,Norway,59.91,10.75' "$(sed -n 2p route.csv)"
    local length
    length=$(jq .length out)
    succeeds a100 length --json "$SAMPLES/capitals.csv" route.csv
    assert_json ".length == $length"
}

test_an_open_route_stays_open() {
    printf '0 0\n9 0\n4 0\n' >line.txt
    succeeds a100 --open -o route.tour line.txt
    succeeds a100 length --json line.txt route.tour
    assert_json '.length == 9'
}

test_geojson_has_the_route_and_the_rows() {
    printf 'name,lat,lon,visit\n"</b>""",1,2,a\n=1+1,3,4,b\nc,5,1,\n' >sites.csv
    succeeds a100 --open --start 1 --end 3 -o route.geojson sites.csv
    assert_json '.features[0].geometry == {type: "LineString", coordinates: [[2,1],[4,3],[1,5]]}' route.geojson
    assert_json '.features[1].properties == {visit: 1, name: "</b>\"", visit_4: "a"}' route.geojson
    assert_json '[.features[1:][].id] == [1,2,3]' route.geojson
    fails_with 2 'GeoJSON needs latitudes' a100 -o flat.geojson "$SAMPLES/small14.tsp"
}

test_geojson_is_cut_at_the_date_line() {
    printf 'EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 10.30 179\n2 20.30 -179\n' >pair.tsp
    succeeds a100 --open --start 1 -o route.geojson pair.tsp
    assert_json '.features[0].geometry.coordinates ==
        [[[179,10.5],[180,15.5]],[[-180,15.5],[-179,20.5]]]' route.geojson
}

test_streams_are_written_in_place() {
    echo earlier >log
    a100 -o /dev/stdout "$SAMPLES/small14.tsp" >>log 2>/dev/null
    assert_equal 'earlier 14' "$(head -n 1 log) $(tour_ids log | wc -l)"
    mkfifo pipe
    timeout 60 cat pipe >piped &
    succeeds a100 -o pipe "$SAMPLES/small14.tsp"
    wait
    assert_equal "$(tour_ids log)" "$(tour_ids piped)"
}

test_redirected_input_is_not_overwritten() {
    cp "$SAMPLES/small14.tsp" mine.tsp
    ln mine.tsp alias
    fails_with 1 'would overwrite the input' a100 -o alias - <mine.tsp
    cmp mine.tsp "$SAMPLES/small14.tsp"
}

test_gz_outputs_are_packed() {
    succeeds a100 generate --cities 5000 -o plain.csv
    succeeds a100 generate --cities 5000 -o packed.csv.gz
    gzip -dc packed.csv.gz | cmp - plain.csv
}

test_zstd_is_read_and_written() {
    succeeds a100 generate --cities 5000 -o plain.tsp
    succeeds a100 generate --cities 5000 -o packed.tsp.zst
    zstd -dc packed.tsp.zst | cmp - plain.tsp
    { echo 0 0 | zstd && printf '3 0\n3 4\n' | zstd --long; } >triangle.txt.zst
    succeeds a100 --json triangle.txt.zst
    assert_json '.length == 12 and .name == "triangle"'
    echo 0 0 | zstd --long=28 >wide.zst
    fails_with 1 'wide.zst: .* limit of 128 MiB; unpack it with' a100 wide.zst
}

test_archives_are_named_with_their_commands() {
    cp "$SAMPLES/small14.tsp" .
    for format in v7 ustar pax; do
        tar --format $format -cf cities.tar small14.tsp
        fails_with 1 'cities.tar: this is a tar archive; unpack it with .tar -xf' a100 cities.tar
    done
    fails_with 1 'this is a tar archive' a100 - < <(gzip <cities.tar)
    fails_with 1 'this is a tar archive' a100 - < <(zstd <cities.tar)
    fails_with 1 'this is packed twice' a100 - < <(gzip <small14.tsp | gzip)
}

test_a_pdf_page_stays_within_200_inches() {
    for sizes in '14400 14400' '14401 14400' '16384 14400' '1000 1000'; do
        succeeds a100 render --size "${sizes% *}" --pdf map.pdf "$SAMPLES/small14.tsp"
        pdfinfo map.pdf >facts
        assert_equal "${sizes#* }" "$(awk '/^Page size/ { print ($3 > $5 ? $3 : $5) }' facts)"
    done
}

run_tests "$@"
