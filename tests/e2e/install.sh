#!/usr/bin/env bash
# What make install and make dist give to someone outside the checkout.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

install_here() {
    need_plain_build
    project_make install DESTDIR="$PWD/stage" PREFIX=/opt/a100
    prefix=$PWD/stage/opt/a100
    export PKG_CONFIG_PATH=$prefix/lib/pkgconfig
}

# compile OUTPUT SOURCE [--static]: against the installed library, as docs/library.md says.
compile() {
    local flags
    read -ra flags < <(pkg-config --define-variable=prefix="$prefix" "${@:3}" --cflags --libs a100)
    [[ -z ${3:-} ]] || flags+=(-static)
    cc -std=c11 -Wall -Wextra -Wconversion -pedantic -Werror "$2" "${flags[@]}" -o "$1"
}

test_installed_program_runs_and_uninstall_removes_everything() {
    install_here
    succeeds "$prefix/bin/a100" --no-refine --png tour.png "$(find "$prefix/share/a100" -name '*.tsp' | sort | head -n 1)"
    [[ -s tour.png && -s $prefix/share/man/man1/a100.1 ]]
    [[ -s $prefix/share/bash-completion/completions/a100 ]]
    assert_equal "$(a100 --version)" "a100 $(pkg-config --modversion a100)"
    grep -rlF "$PWD" stage && fail "DESTDIR is written into an installed file"
    echo other >"$prefix/lib/libother.a"
    project_make uninstall DESTDIR="$PWD/stage" PREFIX=/opt/a100
    assert_equal "$prefix/lib/libother.a" "$(find "$PWD/stage" ! -type d)"
}

test_prefix_may_start_with_a_tilde() {
    need_plain_build
    HOME=$PWD project_make -n install 'PREFIX=~/local' >out
    assert_match "'$PWD/local/bin/a100'" out
}

test_gnu_names_for_folders_are_honoured() {
    need_plain_build
    local folders=(DESTDIR="$PWD/a stage" prefix=/usr exec_prefix=/arch "libdir=\$(prefix)/lib64"
        includedir=/headers datarootdir=/data mandir=/manual)
    PREFIX=/ignored project_make install "${folders[@]}"
    (cd 'a stage' && ls arch/bin/a100 usr/lib64/liba100.so headers/a100/solve.h data/a100/samples \
        manual/man1/a100.1)
    assert_equal "prefix=/usr libdir=\${prefix}/lib64 includedir=/headers" \
        "$(head -n 3 'a stage/usr/lib64/pkgconfig/a100.pc' | xargs)"
    project_make uninstall "${folders[@]}"
    assert_equal '' "$(find 'a stage' ! -type d)"
}

test_libraries_export_the_declared_names_only_and_need_no_cairo() {
    install_here
    cat "$prefix"/include/a100/*.h | cc -E -I"$prefix/include/a100" - |
        grep -oE '\ba100_[a-z0-9_]+\(' | tr -d '(' | sort -u >declared
    assert_match a100_solve declared
    nm -Dj --defined-only "$prefix/lib/liba100.so" | sort | diff declared -
    nm -gj --defined-only "$prefix/lib/liba100.a" | sort | diff declared -
    nm -uj "$prefix/lib/liba100.a" >used
    assert_no_match '^(cairo|png)_|^(exit|printf|puts|stderr|stdout)$' used
    readelf -d "$prefix/lib/liba100.so" >dynamic
    assert_match 'SONAME.*liba100\.so\.0' dynamic
    assert_no_match 'cairo|png' dynamic
}

test_examples_in_the_docs_print_what_the_docs_say() {
    install_here
    awk '/^```c$/ { file = "example" ++n ".c"; next }
        /^```text$/ { file = "example" n ".txt"; next }
        /^```/ { file = "" }
        file { print >file }' "$ROOT/docs/library.md"
    for example in example1 example2 example3; do
        compile shared $example.c
        LD_LIBRARY_PATH=$prefix/lib ./shared "$SAMPLES/capitals.csv" | diff $example.txt -
        compile static $example.c --static
        ./static "$SAMPLES/capitals.csv" | diff $example.txt -
    done
}

test_tarball_holds_every_source() {
    need_plain_build
    make -s -C "$ROOT" dist BUILD="$PWD"
    tar -xzf a100-*.tar.gz
    cd a100-*/
    assert_equal "$(a100 --version | tr ' ' -)" "${PWD##*/}"
    assert_equal 'tsplib/optima.tsv tsplib/samples' "$(echo tsplib/*)"
    succeeds make -n all check
    if [[ -e $ROOT/.git ]] && git -C "$ROOT" ls-files >../tracked; then
        grep -v '^\.ci/' ../tracked | xargs -d '\n' ls >/dev/null
    fi
}

run_tests "$@"
