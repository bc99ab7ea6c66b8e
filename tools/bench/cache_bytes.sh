#!/usr/bin/env bash
# The misses of the DP in batch order under the default policy and LRU, at equal bytes.
# Usage: tools/bench/cache_bytes.sh [TSPLIB-FOLDER [INSTANCE...]]
# The folder's default is $A100_TSPLIB, or else tsplib.
set -euo pipefail

a100=${A100:-build/a100}
folder=${1:-${A100_TSPLIB:-tsplib}}
instances=("${@:2}")
((${#instances[@]})) || instances=(pr136 pr2392 d18512)

cache_counts() {
    "$a100" --order batch --no-refine --threads 1 --quiet --json "$@" | jq .cache
}

echo '| instance | bytes | LRU slots | LRU misses | FFRU slots | FFRU misses | FFRU / LRU |'
echo '|---|---:|---:|---:|---:|---:|---:|'
for instance in "${instances[@]}"; do
    file=$folder/$instance.tsp
    if [[ ! -e $file ]]; then
        echo "cache_bytes.sh: skipped: there is no $file; set A100_TSPLIB or name the folder" >&2
        continue
    fi
    for size in 4KiB 16KiB 64KiB 256KiB 1MiB 4MiB 16MiB; do
        lru=$(cache_counts --cache $size --policy lru "$file")
        ffru=$(cache_counts --cache $size "$file")
        jq -nr --arg row "| $instance | $size" --argjson lru "$lru" --argjson ffru "$ffru" \
            '"\($row) | \($lru.slots) | \($lru.misses) | \($ffru.slots) | \($ffru.misses) | " +
            "\($ffru.misses / $lru.misses * 1000 | round / 1000) |"'
    done
done
