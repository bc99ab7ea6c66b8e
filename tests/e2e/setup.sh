#!/usr/bin/env bash
# The make targets and tools that set a machine up. Nothing here leaves the test's folder.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

test_generated_tables_are_fresh() {
    mkdir generated
    succeeds "${A100%/*}/schema_gen/schema_gen" generated
    diff -rq generated "$ROOT/generated" || fail "generated/ is stale: run make generate"
}

# A pkg-config that lacks Cairo, and an apt-get and a sudo that only note how they were called.
mock_machine() {
    mkdir bin
    cat >bin/pkg-config <<END
#!/bin/sh
case "\$*" in *cairo*) exit 1 ;; esac
exec $(command -v pkg-config) "\$@"
END
    printf '#!/bin/sh\necho "apt-get $*" | tee -a "%s/calls"\n' "$PWD" >bin/apt-get
    printf '#!/bin/sh\nexec "$@"\n' >bin/sudo
    chmod +x bin/*
    PATH=$PWD/bin:$PATH
    unset PKG_CONFIG
}

test_plain_make_names_what_is_missing_and_installs_nothing() {
    mock_machine
    fails_with 2 'apt-get install libcairo2-dev$' make -C "$ROOT" BUILD="$PWD/build"
    [[ ! -e calls ]]
    assert_no_match 'error:' err
}

test_setup_says_what_it_installs_first() {
    mock_machine
    succeeds "$ROOT/tools/setup" build
    assert_equal 'Installing with apt-get: libcairo2-dev' "$(head -n 1 out)"
    assert_match '^apt-get install .* libcairo2-dev$' calls
    rm calls bin/pkg-config
    succeeds "$ROOT/tools/setup" build
    [[ ! -e calls && ! -s out ]]
}

# An archive laid out like the published one, with a stranger in it.
make_archive() {
    mkdir source
    make_cities 5
    gzip <cities.tsp >source/five.tsp.gz
    seq 5 | gzip >source/five.opt.tour.gz
    echo stranger >source/optima.tsv
    tar -czf all.tar.gz -C source .
}

test_instances_come_from_a_folder_or_an_archive() {
    make_archive
    for from in source all.tar.gz "file://$PWD/all.tar.gz"; do
        succeeds "$ROOT/tools/fetch-tsplib" "$from" 'my folder'
        assert_equal 'five.opt.tour five.tsp' "$(cd 'my folder' && shopt -s dotglob && echo *)"
        cmp cities.tsp 'my folder/five.tsp'
        rm 'my folder'/*
    done
}

test_instances_come_from_a_url() {
    make_archive
    mkdir bin
    cat >bin/curl <<END
#!/usr/bin/env bash
exec $(command -v curl) "\${@/#http:\/\/localhost/file://$PWD}"
END
    chmod +x bin/curl
    PATH=$PWD/bin:$PATH
    succeeds "$ROOT/tools/fetch-tsplib" http://localhost/all.tar.gz here
    cmp cities.tsp here/five.tsp
    fails_with 1 'cannot download.*TSPLIB_FROM' "$ROOT/tools/fetch-tsplib" http://localhost/no here
}

test_damaged_sources_change_nothing() {
    make_archive
    mkdir here empty
    echo old >here/five.tsp
    head -c 200 all.tar.gz >short.tar.gz
    head -c 30 source/five.tsp.gz >source/short.tsp.gz
    fails_with 1 'not a whole tar archive' "$ROOT/tools/fetch-tsplib" short.tar.gz here
    fails_with 1 'short.tsp.gz is damaged' "$ROOT/tools/fetch-tsplib" source here
    fails_with 1 'holds no .tsp' "$ROOT/tools/fetch-tsplib" empty here
    fails_with 1 'there is no' "$ROOT/tools/fetch-tsplib" nowhere here
    assert_equal 'here/five.tsp old' "$(shopt -s dotglob && echo here/*) $(cat here/*)"
}

run_tests "$@"
