#!/usr/bin/env bash
# Proves many small uniform instances, beside Concorde, and prints a Markdown table.
# Usage: tools/bench/batch.sh [-c CONCORDE]
# The default is $CONCORDE. Without it, its columns are empty. Concorde gets a process for each
# instance, as its wrappers give it, and the first tenth of them. a100 gets one file of them all,
# with the same whole coordinates and metric. Needs GNU time.
set -euo pipefail
# shellcheck source=timing.bash
source "$(dirname "$0")/timing.bash"

a100=${A100:-build/a100}
concorde=${CONCORDE:-}

while getopts c: option; do
    case $option in
    c) concorde=$OPTARG ;;
    *) exit 2 ;;
    esac
done

# make_set CITIES COUNT: writes the set, one instance a line.
make_set() {
    "$a100" generate --cities $(($1 * $2)) --seed "$1" |
        awk -v cities="$1" '/^[0-9]/ { printf "%s %s%s", $2, $3, $1 % cities ? " " : "\n" }' >"$scratch/set.txt"
}

# run_a100 THREADS: prints the seconds.
run_a100() {
    local cost
    cost=$(timed "$scratch/results" "$a100" --quiet --json --lines --metric EUC_2D --prove --threads "$1" \
        "$scratch/set.txt")
    echo "${cost% *}"
}

# race_concorde COUNT: prints Concorde's seconds and a100's for the first instances, and fails if
# their optima differ.
race_concorde() {
    [[ -n $concorde ]] || { echo 0 0 && return; }
    local program start theirs index
    program=$(realpath "$concorde")
    sed -i "$1q" "$scratch/set.txt"
    awk -v folder="$scratch" '{
        file = folder "/" NR ".tsp"
        printf "TYPE: TSP\nDIMENSION: %d\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n", NF / 2 >file
        for (i = 1; i < NF; i += 2) print (i + 1) / 2, $i, $(i + 1) >file
        close(file)
    }' "$scratch/set.txt"
    start=$EPOCHREALTIME
    (cd "$scratch" && for ((index = 1; index <= $1; index++)); do "$program" -s 1 -x "$index.tsp" 2>&1 || true; done >out)
    theirs=$(awk -v start="$start" -v end="$EPOCHREALTIME" 'BEGIN { print end - start }')
    echo "$theirs $(run_a100 1)"
    cmp -s <(jq .length "$scratch/results") <(awk '/^Optimal Solution:/ { printf "%d\n", $3 }' "$scratch/out") ||
        { echo 'batch.sh: the optima differ' >&2 && false; }
}

echo '| cities | instances | proven | a second, 1 thread | 2 threads | Concorde | times as fast |'
echo '|--:|--:|--:|--:|--:|--:|--:|'
for size in 20:5000 50:2000 100:600 200:200; do
    cities=${size%:*} count=${size#*:}
    make_set "$cities" "$count"
    one=$(run_a100 1)
    two=$(run_a100 2)
    proven=$(jq -s 'map(select(.proven)) | length' "$scratch/results")
    race=$(race_concorde $((count / 10)))
    awk '{
        printf "| %d | %d | %d | %.0f | %.0f |", $1, $2, $3, $2 / $4, $2 / $5
        if ($6) printf " %.1f | %.0f |\n", $2 / 10 / $6, $6 / $7; else print " | |"
    }' <<<"$cities $count $proven $one $two $race"
done
