#!/usr/bin/env bash
# The make targets and tools that set a machine up. Nothing here leaves the test's folder and its
# own loopback server.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"
export A100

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

test_the_library_and_the_python_package_need_no_cairo() {
    mock_machine
    succeeds "$ROOT/tools/setup" --check library python
    PYTHON=false fails_with 1 'apt-get install python3-dev$' "$ROOT/tools/setup" --check python
    for goal in library python; do
        succeeds make -n -C "$ROOT" BUILD="$PWD/build" V=1 $goal
        assert_match "setup --check $goal" out
        assert_match 'glib-2.0.* src/api/read.c' out
        assert_no_match '/cairo|-lcairo|src/render' out
    done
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

test_libraries_that_are_too_old_are_named() {
    printf 'Name: old\nDescription: old\nVersion: %s\n' 2.66.8 >glib-2.0.pc
    printf 'Name: old\nDescription: old\nVersion: %s\n' 1.14.12 >cairo.pc
    PKG_CONFIG_PATH=$PWD fails_with 2 'needs glib-2.0 2.68 or later, and this machine has 2.66.8' \
        make -C "$ROOT" BUILD="$PWD/build"
    assert_match 'needs cairo 1.16 or later' err
    assert_no_match 'error:' err
}

test_a_cross_build_takes_its_compilers_tools_and_runs_nothing_that_it_built() {
    cat >cross-cc <<'END'
#!/bin/sh
case $1 in
-dumpmachine) echo other-linux-gnu ;;
-print-prog-name=*) echo "cross-${1#*=}" ;;
esac
END
    chmod +x cross-cc
    local plan=(make -n -C "$ROOT" BUILD="$PWD/build" CC="$PWD/cross-cc" V=1)
    unset AR OBJCOPY
    succeeds "${plan[@]}" install generate
    assert_match 'cross-ar rcs' out
    assert_match 'cross-objcopy --localize-hidden' out
    assert_match '^cc ' out
    assert_no_match 'packaging/manual|ldconfig' out
    succeeds "${plan[@]}" A100_FOR_BUILD="$A100"
    assert_match "^packaging/manual $A100 " out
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

# Serves all.tar.gz at $server, and at /stalled the start of an answer that never ends.
serve() {
    export no_proxy='*'
    perl -MIO::Socket::INET -e '
        my $listener = IO::Socket::INET->new(LocalAddr => "127.0.0.1", Listen => 5) or die $!;
        syswrite STDOUT, $listener->sockport . "\n";
        my @stalled;
        while (my $client = $listener->accept) {
            my $request = do { local $/ = "\r\n\r\n"; <$client> };
            if ($request =~ m{^GET /stalled }) {
                print $client "HTTP/1.0 200 OK\r\n\r\nstart";
                push @stalled, $client;
            } elsif ($request =~ m{^GET /all.tar.gz }) {
                print $client "HTTP/1.0 200 OK\r\n\r\n", qx(cat all.tar.gz);
            } else {
                print $client "HTTP/1.0 404 Not Found\r\n\r\n";
            }
        }' >port &
    wait_for_match '^[0-9]+$' port $!
    server=http://127.0.0.1:$(<port)
}

test_instances_come_from_a_url() {
    make_archive
    serve
    succeeds "$ROOT/tools/fetch-tsplib" "$server/all.tar.gz" here
    cmp cities.tsp here/five.tsp
    fails_with 1 'cannot download.*TSPLIB_FROM' "$ROOT/tools/fetch-tsplib" "$server/no" here
}

test_a_stalled_download_gives_way_to_the_mirror() {
    make_archive
    serve
    TSPLIB_PATIENCE=1 succeeds "$ROOT/tools/fetch-tsplib" "$server/stalled" here "$server/all.tar.gz"
    assert_match 'cannot download .*/stalled' err
    cmp cities.tsp here/five.tsp
}

test_only_the_default_source_has_a_default_mirror() {
    unset TSPLIB_FROM TSPLIB_MIRROR
    project_make -n tsplib >out
    assert_match "fetch-tsplib 'https://[^']*' tsplib 'https://[^']*mastqe/tsplib" out
    project_make -n tsplib TSPLIB_FROM=copy >out
    assert_match "fetch-tsplib 'copy' tsplib ''" out
}

test_an_impostor_is_refused() {
    make_archive
    cp cities.tsp source/berlin52.tsp
    fails_with 1 'differ from the published instances: berlin52.tsp$' \
        "$ROOT/tools/fetch-tsplib" source here
    assert_equal '' "$(ls -A here)"
}

test_fingerprints_notice_one_changed_digit_and_a_wrong_name() {
    need_published A100_TSPLIB berlin52.tsp
    mkdir good bad
    cp "$A100_TSPLIB/berlin52.tsp" good
    cp good/berlin52.tsp bad/eil51.tsp
    sed 's/^1 565/1 566/' good/berlin52.tsp >bad/berlin52.tsp
    succeeds "$ROOT/tools/fetch-tsplib" bad here good
    assert_match 'published instances: berlin52.tsp eil51.tsp$' err
    assert_match 'the 1 with a known fingerprint' out
    diff -r good here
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
