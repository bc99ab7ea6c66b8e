#!/usr/bin/env bash
# a100 sweep on traces.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

counts() {
    a100 sweep --quiet --sizes 8,32 --csv - "$@" | cut -d, -f2-8
}

test_every_format_gives_the_same_counts() {
    awk 'BEGIN { for (i = 0; i < 300; i++) print i * i % 97, 1 + i % 5, 0, i }' >t.lis
    awk '{ for (i = 0; i < $2; i++) print $1 + i }' t.lis >t.txt
    awk 'BEGIN { print "time,url" } { print NR ",\"/a page, number " $1 "\"" }' t.txt >t.csv
    gzip -k t.lis t.txt
    counts --trace t.lis >expected
    assert_equal 'policy lru fifo ffri ffru-absolute ffru-relative opt' \
        "$(cut -d, -f1 expected | uniq | paste -sd' ')"
    counts --trace t.txt | cmp - expected
    counts --trace t.lis.gz | cmp - expected
    counts --trace - <t.lis | cmp - expected
    counts --trace - <t.txt.gz | cmp - expected
    counts --trace t.csv --column url | cmp - expected
    counts --trace - --column 2 --header <t.csv | cmp - expected
    counts --trace t.txt --simulate | cmp - expected
}

test_published_misses() {
    need_published A100_SHARED reference/trace-misses.tsv
    command -v zstd >/dev/null || skip "zstd is not installed"
    local table=$A100_SHARED/reference/trace-misses.tsv trace sizes
    for trace in OLTP P6; do
        need_published A100_SHARED traces/$trace.lis.zst
        sizes=$(awk -v trace=$trace '$1 == trace { print $2 }' "$table" | paste -sd,)
        zstd -dc "$A100_SHARED/traces/$trace.lis.zst" |
            a100 sweep --quiet --trace - --policies lru,fifo,opt --sizes "$sizes" --csv - |
            awk -F, -v trace=$trace 'NR > 1 { row[$3] = row[$3] "\t" $7 }
                END { for (slots in row) print trace "\t" slots row[slots] }'
    done | sort >got
    tail -n +2 "$table" | sort | diff - got
}

test_a_recorded_solve_replays() {
    a100 --classic --json --record dp.trace "$SAMPLES/small14.tsp" >solve.json
    succeeds a100 sweep --trace dp.trace --policies opt --sizes 1M --json
    assert_json "(.workloads[0].points[0] | [.requests, .misses]) ==
        $(jq -c '.cache | [.hits + .misses, .misses]' solve.json)"
}

test_the_ratio_brings_its_own_optimum() {
    seq 0 999 | awk '{ print $1 % 50 }' >loop.txt
    succeeds a100 sweep --trace loop.txt --policies lru,ffru --sizes 30 --y opt-ratio --svg r.svg --json
    assert_json '[.workloads[0].points[] | [.policy, .slots]] ==
        [["lru", 30], ["ffru", 28], ["opt", 28], ["opt", 30]]'
    assert_json '.workloads[0] | .critical_size == 50 and .points[0].misses == 1000'
}

test_bad_traces() {
    printf '\x28\xb5\x2f\xfd\x04\x58\x11\x00' >t.lis.zst
    fails_with 1 't.lis.zst.*zstd' a100 sweep --trace t.lis.zst
    fails_with 1 'absent.txt' a100 sweep --trace absent.txt
    fails_with 1 'no requests' a100 sweep --trace -
    seq 5000 | gzip | head -c -100 >short.gz
    fails_with 1 'short.gz' a100 sweep --trace short.gz
    fails_with 2 'no problem size' a100 sweep --trace absent.txt --x size
    seq 9 >t.txt
    ! a100 sweep --trace t.txt --csv t.txt 2>err || fail "wrote over the trace"
    seq 9 | cmp - t.txt
}

run_tests "$@"
