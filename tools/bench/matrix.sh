#!/usr/bin/env bash
# Solves the published matrices with default options, beside LKH, and prints a Markdown table.
# Usage: tools/bench/matrix.sh [-k LKH] [-d TSPLIB-FOLDER]
# The defaults are $LKH and $A100_TSPLIB, and more come from matrices/ in $A100_SHARED. LKH makes one
# run with its defaults and seed 1. Every time is the wall-clock time of a whole process.
set -euo pipefail
# shellcheck source=timing.bash
source "$(dirname "$0")/timing.bash"

a100=${A100:-build/a100}
lkh=${LKH:-}
folder=${A100_TSPLIB:-tsplib}

while getopts k:d: option; do
    case $option in
    k) lkh=$OPTARG ;;
    d) folder=$OPTARG ;;
    *) exit 2 ;;
    esac
done

# run_lkh FILE: prints the seconds and the length.
run_lkh() {
    [[ -n $lkh ]] || { echo '0 0' && return; }
    local cost
    printf '%s\n' "PROBLEM_FILE = $1" 'RUNS = 1' 'SEED = 1' >"$scratch/lkh.par"
    cost=$(timed "$scratch/out" "$lkh" "$scratch/lkh.par")
    echo "${cost% *} $(sed -nE 's/^Cost\.min = ([0-9]+).*/\1/p' "$scratch/out")"
}

{ grep -ls EXPLICIT "$folder"/*.tsp "${A100_SHARED:-/nonexistent}"/matrices/*tsp || true; } |
    awk -F / '!seen[$NF]++' | while read -r file; do
    cost=$(timed "$scratch/report" "$a100" --quiet --json "$file")
    echo "$(jq -r '[.asymmetric, .optimum.length // 0, .length, .proven] | join(" ")' "$scratch/report")" \
        "${cost% *} $(run_lkh "$file")"
done | awk '
    function add(kind) {
        count[kind]++; optimal[kind] += $3 == $2; proven[kind] += $4 == "true"; ours[kind] += $5
        theirs[kind] += $6; their_optimal[kind] += $7 == $2
    }
    { add($1 == "true" ? "asymmetric" : "symmetric"); add("all") }
    END {
        print "| matrices | a100: optimal | proven | seconds | LKH: optimal | seconds |\n|---|--:|--:|--:|--:|--:|"
        split("symmetric asymmetric all", kinds)
        for (i = 1; i <= 3; i++) {
            k = kinds[i]
            printf "| %d %s | %d | %d | %.1f |", count[k], k, optimal[k], proven[k], ours[k]
            if (theirs[k]) printf " %d | %.1f |\n", their_optimal[k], theirs[k]; else print " | |"
        }
    }'
