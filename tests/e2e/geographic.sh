#!/usr/bin/env bash
# GPX, KML and GeoJSON in and out, checked by xmllint and jq.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

PLACES=$ROOT/tests/fixtures/places

# assert_xpath EXPECTED EXPRESSION FILE: in the expression, ~name is an element of any namespace.
assert_xpath() {
    local expression
    expression=$(sed -E 's/~([A-Za-z]+)/*[local-name()="\1"]/g' <<<"$2")
    assert_equal "$1" "$(xmllint --xpath "$expression" "$3" 2>&1)"
}

# assert_children NAMES EXPRESSION FILE: the element has these children, in this order.
assert_children() {
    local name count=0
    for name in $1; do
        assert_xpath "$name" "local-name($2/*[$((++count))])" "$3"
    done
    assert_xpath "$count" "count($2/*)" "$3"
}

test_every_format_converts_to_every_other_and_reads_back() {
    printf 'lat,lon\n50.1,8.1\n50.1,8.3\n50.3,8.3\n50.3,8.1\n' >square.csv
    local length cities format
    length=$(a100 length square.csv <(seq 4))
    for cities in "$PLACES"/* square.csv; do
        for format in gpx kml geojson csv; do
            succeeds a100 -o "route.$format" "$cities"
            assert_equal "$length" "$(a100 length "$cities" "route.$format")"
            succeeds a100 length "route.$format" "route.$format"
            assert_equal "$length" "$(cat out err)"
        done
    done
}

test_a_written_route_is_a_tour_for_every_command() {
    local format
    for format in gpx kml geojson; do
        succeeds a100 --open --start GC3 -o "route.$format" "$PLACES/caches.gpx"
        succeeds a100 render --tour "route.$format" --svg map.svg "$PLACES/caches.gpx"
        succeeds a100 solve --json --tour "route.$format" "$PLACES/caches.gpx"
        assert_json '.open and .cities == 4'
    done
}

test_gpx_goes_back_as_version_1_1_with_its_extensions() {
    succeeds a100 --start GC3 -o route.gpx "$PLACES/caches.gpx"
    assert_match 'left out: 2 track points' err
    assert_xpath http://www.topografix.com/GPX/1/1 'namespace-uri(//~sym)' route.gpx
    assert_children 'metadata wpt wpt wpt wpt rte' '/~gpx' route.gpx
    assert_xpath '5 GC3 GC3' \
        'concat(count(//~rtept), " ", //~rtept[1]/~name, " ", //~rtept[5]/~name)' route.gpx
    local oak='//~rtept[~name="GC1"]'
    assert_children 'ele time name link sym extensions' "$oak" route.gpx
    assert_xpath 'https://example.org/?a=1&b=2' "string($oak/~link/@href)" route.gpx
    assert_xpath 'Found <it>' "string($oak/~extensions/~cache[@id=11]//~text)" route.gpx
    assert_xpath urn:test:cache 'namespace-uri(//~difficulty)' route.gpx
    assert_xpath urn:test:tool 'namespace-uri(//~mark/@*)' route.gpx
    assert_xpath urn:test:label 'namespace-uri(//~label/~text)' route.gpx
    assert_xpath 3 'string(//~data[@name="speed"])' route.gpx
    assert_xpath 0 'count(//~ele[.=""])' route.gpx
}

test_kml_goes_back_with_its_styles_and_data() {
    succeeds a100 --start 'Fish & <chips>' -o route.kml "$PLACES/layers.kml"
    assert_children 'name Style Schema Placemark Placemark Placemark Placemark Placemark' \
        '/~kml/~Document' route.kml
    local fish='//~Placemark[2]'
    assert_children 'name author description styleUrl ExtendedData Point' "$fish" route.kml
    assert_xpath '<b>Open</b> late' "string($fish/~description)" route.kml
    assert_xpath http://www.w3.org/2005/Atom "namespace-uri($fish/~author)" route.kml
    assert_xpath Food01234 "translate(normalize-space($fish/~ExtendedData), ' ', '')" route.kml
    assert_xpath absolute8.1,50.1,35 "string($fish/~Point)" route.kml
    assert_xpath 1 'count(//*[@id="p2"])' route.kml
}

test_geojson_goes_back_with_its_types_and_ids() {
    succeeds a100 --start '</b>Bakery' -o route.geojson "$PLACES/shops.geojson"
    assert_json '.licence == "CC0" and .crs.type == "name"' route.geojson
    assert_json '.features[1] | del(.properties.serial) == {type: "Feature", id: "9007199254740993",
        style: {fill: "red"}, geometry: {type: "Point", coordinates: [8.1, 50.1, 35]},
        properties: {visit: 1, name: "</b>Bakery", staff: 3, rent: 1.5, open: true, owner: null,
            tags: ["a", {b: 1}], visit_2: "May"}}' route.geojson
    assert_match '"serial":123456789012345678901234,' route.geojson
    assert_no_match '<|NaN' route.geojson
    succeeds a100 --start '</b>Bakery' -o again.geojson route.geojson
    assert_equal "$(sed -n 3p route.geojson)" "$(sed -n 3p again.geojson)"
}

test_simple_attributes_become_columns() {
    succeeds a100 -o caches.csv "$PLACES/caches.gpx"
    assert_match '^name,latitude,longitude,time,url,urlname,sym,ele,name_2,difficulty,' caches.csv
    assert_match '^GC1,50.1,8.1,2020-05-01T08:00:00Z,.*,Geocache,120.50,Old oak,2.5,' caches.csv
    succeeds a100 -o layers.csv "$PLACES/layers.kml"
    assert_match '^Fish & <chips>,50.1,8.1,<b>Open</b> late,0123,4,Food,35$' layers.csv
}

test_a_table_keeps_its_cells_as_text() {
    printf 'name,lat,lon,Elevation,time,"a""<b"\n<A>&]]>\1,1,2,7.5,noon,x\nB,3,4,high,,\n' >sites.csv
    succeeds a100 --open --start 1 -o route.gpx sites.csv
    assert_children 'ele name extensions' '//~rtept[1]' route.gpx
    assert_xpath $'<A>&]]>\xef\xbf\xbd' 'string(//~rtept[1]/~name)' route.gpx
    succeeds a100 --open --start B -o route.kml route.gpx
    assert_xpath 'a"<b' 'string(//~Data[.="x"]/@name)' route.kml
    succeeds a100 --open --start B -o route.geojson route.kml
    assert_json '[.features[1:][].properties | [.Elevation, .ele, .time]] ==
        [["high", "", ""], ["", "7.5", "noon"]]' route.geojson
}

test_degrees_and_minutes_become_decimal_degrees() {
    printf 'EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n7 10.30 -20.45\n9 11 21\n' >pair.tsp
    succeeds a100 -o route.gpx pair.tsp
    assert_xpath '10.5 -20.75' 'concat(//*[~name=7]/@lat, " ", //*[~name=7]/@lon)' route.gpx
}

test_what_a_format_cannot_hold_is_refused_by_its_name() {
    fails_with 2 'GPX needs latitudes' a100 -o flat.gpx "$SAMPLES/small14.tsp"
    fails_with 2 'KML needs latitudes' a100 -o flat.kml "$SAMPLES/small14.tsp"
}

run_tests "$@"
