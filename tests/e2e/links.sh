#!/usr/bin/env bash
# The README names every page, and every link between files leads somewhere.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

test_links_in_the_docs_lead_somewhere() {
    for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
        while read -r target; do
            [[ -e ${page%/*}/$target ]] || fail "$page links to $target"
        done < <(grep -oE '\]\([^):#]+[)#]' "$page" | sed 's/^..//; s/.$//')
        [[ $page == */README.md ]] || assert_match "docs/${page##*/}" "$ROOT/README.md"
    done
}

run_tests "$@"
