#!/usr/bin/env bash
# Files as other programs export them, through the program.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# A length of "any" accepts a result or a refusal.
check_expected_row() {
    local file=$A100_SHARED/exports/$1 length=$2 says=$3 status=0
    a100 --json "$file" >out 2>err || status=$?
    case $length in
    error) ((status == 1)) ;;
    any) ((status <= 1)) ;;
    *) ((status == 0)) && assert_json ".length - $length | fabs < 0.001" ;;
    esac || fail "$1: exit status $status: $(cat err)"
    [[ -z $says ]] || sed "s|$file||" err | grep -qF -- "$says" || fail "$1 does not say '$says'"
}

test_published_exports_give_their_results() {
    need_published A100_SHARED exports/expected.tsv
    local file length says
    # Bash would merge the tabs round an empty field.
    while IFS='|' read -r file length says _; do
        check_expected_row "$file" "$length" "$says"
    done < <(tail -n +2 "$A100_SHARED/exports/expected.tsv" | tr '\t' '|')
    succeeds a100 length "$A100_SHARED"/exports/santa{,_tour}.csv
    assert_equal 312.164 "$(cat out)"
}

test_a_matrix_gives_its_labels_in_visiting_order() {
    printf ',Quay,Depot,Mill,Farm\nDepot,9,-,1,9\nMill,9,9,-,2\nFarm,3,9,9,-\nQuay,-,4.5,9,9\n' >minutes.csv
    succeeds a100 --json --start Mill -o route.csv minutes.csv
    assert_json '.length == 10.5'
    assert_equal 'label Mill Farm Quay Depot' "$(xargs <route.csv)"
    succeeds a100 length --json minutes.csv route.csv
    assert_json '.length == 10.5'
}

test_cities_in_space_keep_their_rows() {
    printf 'name,x,y,z\na,0,0,0\nb,0,0,9\nc,0,0,4\nd,0,0,2\n' >mast.csv
    succeeds a100 --json --metric EUC_3D --open --start a -o route.csv mast.csv
    assert_equal 'name a d c b' "$(cut -d, -f1 route.csv | xargs)"
    succeeds a100 length --metric EUC_3D --open mast.csv route.csv
    assert_equal 9 "$(cat out)"
}

test_each_tour_of_a_file_is_measured() {
    printf '0 0\n3 0\n3 4\n0 4\n' >box.txt
    printf 'TOUR_SECTION\n1 3 2 4 -1\n1 2 3 4 -1\n-1\n' >two.tour
    succeeds a100 length --metric EUC_2D box.txt two.tour
    assert_equal '18 14' "$(xargs <out)"
    succeeds a100 length --json box.txt two.tour
    assert_equal '18 14' "$(jq .length out | xargs)"
    succeeds a100 --tour two.tour box.txt
    assert_match 'holds 2 tours; the shortest, number 2, is used' err
}

run_tests "$@"
