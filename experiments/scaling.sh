#!/usr/bin/env bash
# Measures what more cores give one count:  scaling.sh 'THREADS…' FILE [count options]
# For example:                              scaling.sh '1 2 64 1024' f.cnf --method exact
# Threads beyond this machine's cores take turns on them, and their tasks are then replayed.
set -euo pipefail
export LC_ALL=C

(($# > 1)) || { echo "usage: $0 'THREADS…' FILE [count options]" >&2 && exit 2; }
read -ra all_threads <<<"$1"
shift
here=$(dirname -- "$(readlink -f -- "$0")")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
launcher=${ROUNDMC:-$here/../submit-scripts/roundmc}
# Without this, a crowd of workers would starve the JVM's compilers.
crowded='-XX:ThreadPriorityPolicy=1 -XX:JavaPriority5_To_OSPriority=19'

for threads in "${all_threads[@]}"; do
  options=${ROUNDMC_JAVA_OPTS-}
  ((threads <= $(nproc))) || options="$crowded $options"
  TIMEFORMAT='%1R %1U %1S'
  { time ROUNDMC_JAVA_OPTS=$options "$launcher" count --task-log "$work/tasks" --threads "$threads" "$@" \
    >"$work/out" 2>"$work/err"; } 2>"$work/time" || { cat "$work/err" >&2 && exit 1; }
  read -r wall user system <"$work/time"
  cpu=$(awk -v a="$user" -v b="$system" 'BEGIN { print a + b }')
  grep -E '^c s (exact|approx) ' "$work/out" >>"$work/counts"
  if ((threads <= $(nproc))); then
    echo "$threads threads: $wall s, $cpu s of CPU, serial $(awk 'NR == 2 { print $5 }' "$work/tasks") s"
  else
    echo "$threads threads: $(java "$here/Replay.java" "$work/tasks" "$threads" "$cpu")"
  fi
done
[[ $(sort -u "$work/counts" | wc -l) == 1 ]] || { echo "the counts differ" >&2 && exit 1; }
