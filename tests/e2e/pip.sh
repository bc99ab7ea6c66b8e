#!/usr/bin/env bash
# What pip gives to someone outside the checkout, without a package index.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

PYTHON=${PYTHON:-/usr/bin/python3}
unset PYTHONPATH

pip() {
    "$PYTHON" -m pip "$1" --no-index --no-build-isolation --no-deps --no-cache-dir \
        --disable-pip-version-check "${@:2}"
}

# Unpacks a new sdist into source/. Making one writes beside the sources, so it is made from a copy.
unpack_sdist() {
    need_plain_build
    mkdir copy source
    make -s -C "$ROOT" dist BUILD="$PWD"
    tar -xzf a100-*.tar.gz -C copy --strip-components 1
    (cd copy && succeeds "$PYTHON" -c 'from setuptools import build_meta; build_meta.build_sdist("dist")')
    tar -xzf copy/dist/a100-*.tar.gz -C source --strip-components 1
}

# Saves compiling the library again. The objects would hide a source that the sdist lacks, so the
# sources are compared first.
lend_objects() {
    diff -r {copy,source}/src
    diff -r {copy,source}/generated
    mkdir source/build
    cp -R "${A100%/*}"/{include,generated,src} source/build
    find source/build -type f -exec touch -r source/build {} +
}

test_a_wheel_from_the_sdist_installs_and_solves() {
    unpack_sdist
    lend_objects
    succeeds pip wheel ./source
    succeeds pip install --target site a100-*.whl
    rm -rf source copy
    ls site/a100/{py.typed,_core.pyi}
    readelf -d site/a100/_core.*.so >dynamic
    assert_no_match 'cairo|png|liba100' dynamic
    assert_equal PyInit__core "$(nm -Dj --defined-only site/a100/_core.*.so)"

    export PYTHONPATH=$PWD/site
    succeeds "$PYTHON" -c 'import a100
print("a100", a100.__version__, a100.solve([(0, 0), (3, 4), (3, 0), (0, 4)]).length)'
    assert_equal "$(a100 --version) 14.0" "$(<out)"

    sed -i 's/libClp\.so/libNot.so/' site/a100/_core.*.so
    fails_with 1 'ImportError: a100 cannot load .*libNot\.so.*coinor-libclp1' "$PYTHON" -c 'import a100'
}

test_a_missing_c_library_is_named() {
    unpack_sdist
    printf '#!/bin/sh\ncase "$*" in *clp*) exit 1 ;; esac\nexec pkg-config "$@"\n' >without-clp
    chmod +x without-clp
    PKG_CONFIG=$PWD/without-clp fails_with 1 'apt-get install coinor-libclp-dev$' pip wheel ./source
    assert_no_match 'fatal error|Traceback' err
}

run_tests "$@"
