#!/usr/bin/env bash
# Measures what more cores give one count:  scaling.sh 'WHERE…' FILE [count options]
# Each place is a number of threads, or a master for the spark-submit of SPARK_HOME:
#     scaling.sh '1 2 local-cluster[2,1,6000]' f.cnf --method exact
set -euo pipefail
export LC_ALL=C

(($# > 1)) || { echo "usage: $0 'WHERE…' FILE [count options]" >&2 && exit 2; }
read -ra places <<<"$1"
shift
scripts=$(dirname -- "$(readlink -f -- "$0")")/../submit-scripts
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for place in "${places[@]}"; do
  if [[ $place =~ ^[0-9]+$ ]]; then
    command=("${ROUNDMC:-$scripts/roundmc}" count --threads "$place")
  else
    command=("$scripts/roundmc-submit" --master "$place" --executor-memory "${EXECUTOR_MEMORY:-5g}" count)
  fi
  TIMEFORMAT=%1R
  { time "${command[@]}" --task-log "$work/tasks" "$@" >"$work/out" 2>"$work/err"; } 2>"$work/time" ||
    { cat "$work/err" >&2 && exit 1; }
  grep -E '^c s (exact|approx) ' "$work/out" | tee -a "$work/counts"
  echo "$place: $(<"$work/time") s, of which before the tasks $(awk 'NR == 2 { print $5 " s" }' "$work/tasks")"
done
[[ $(sort -u "$work/counts" | wc -l) == 1 ]] || { echo "the counts differ" >&2 && exit 1; }
