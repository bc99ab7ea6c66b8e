#!/usr/bin/env bash
# Measures the tours of large and clustered instances over three seeds, and prints Markdown tables.
# Usage: tools/bench/large.sh [PART...]
# The instances and their best known lengths come from $A100_SHARED. The parts:
#   default   four instances of 31,623 to 104,815 cities, with default options
#   minute    the three largest of them with --time 60, which takes nine minutes
#   scale     generated instances of 316,228 cities, against their lower bounds
# SEEDS names other seeds. Every time is the wall-clock time of a whole process. Needs GNU time.
set -euo pipefail
# shellcheck source=timing.bash
source "$(dirname "$0")/timing.bash"

a100=${A100:-build/a100}
shared=${A100_SHARED:-/nonexistent}
read -ra seeds <<<"${SEEDS:-1 2 3}"
(($#)) || set -- default minute scale

# row NAME FILE BEST OPTION...: BEST is a length, or .lower_bound for the run's own.
row() {
    local seed cost
    for seed in "${seeds[@]}"; do
        cost=$(timed "$scratch/out" "$a100" --quiet --json --seed "$seed" "${@:4}" "$2")
        echo "$(jq "100 * (.length / $3 - 1)" "$scratch/out") $cost"
    done | awk -v name="$1" '
        { each = each sprintf("%s%.3f", NR > 1 ? ", " : "", $1); gap += $1; time += $2; if ($3 > peak) peak = $3 }
        END { printf "| %s | %.3f%% | %s | %.1f | %.0f |\n", name, gap / NR, each, time / NR, peak / 1024 }'
}

heading() {
    printf '\n## %s\n\n| instance | mean gap | by seed | seconds | MB |\n|---|--:|---|--:|--:|\n' "$1"
}

# published NAME OPTION...
published() {
    local file=$shared/large/$1.tsp lengths=$shared/reference/lengths.tsv
    if [[ -e $file && -e $lengths ]]; then
        row "$1" "$file" "$(awk -v name="$1" '$1 == name { print $2 }' "$lengths")" "${@:2}"
    else
        echo "large.sh: skipped: there is no large/$1.tsp in A100_SHARED" >&2
    fi
}

for part; do
    case $part in
    default)
        heading 'Default options'
        for name in C31k.1 C100k.1 E100k.1 sra104815; do published "$name"; done
        ;;
    minute)
        heading 'With --time 60'
        for name in C100k.1 E100k.1 sra104815; do published "$name" --time 60; done
        ;;
    scale)
        heading '316,228 cities, above the lower bound'
        "$a100" generate --cities 316228 --seed 1 -o "$scratch/cities.tsp"
        row uniform "$scratch/cities.tsp" .lower_bound
        "$a100" generate --cities 316228 --clusters 3162 --seed 1 -o "$scratch/cities.tsp"
        row clustered "$scratch/cities.tsp" .lower_bound
        ;;
    *) echo 'large.sh: the parts are default, minute and scale' >&2 && exit 2 ;;
    esac
done
