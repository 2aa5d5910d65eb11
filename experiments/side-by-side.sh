#!/usr/bin/env bash
# Times two commands on each file, one after the other on the same core. Needs GNU coreutils.
set -euo pipefail

if (($# < 4)); then
  cat >&2 <<USAGE
usage: $0 SECONDS OURS OTHER FILE...
  SECONDS      the limit of each run
  OURS, OTHER  commands, split at blanks; the file is their last argument
Pin it to a core with taskset. A run that reaches the limit counts as the limit.
USAGE
  exit 2
fi
limit=$1
read -ra ours <<<"$2"
read -ra other <<<"$3"
shift 3

# Prints the seconds and the exit code, which is 124 or 137 at the limit.
measure() {
  local start code=0
  start=$(date +%s%3N)
  timeout --kill-after=5 "$limit" "$@" >/dev/null 2>&1 || code=$?
  printf '%s\t%s' "$(($(date +%s%3N) - start))" "$code"
}

for file in "$@"; do
  printf '%s\t%s\t%s\n' "$file" "$(measure "${ours[@]}" "$file")" "$(measure "${other[@]}" "$file")"
done | awk -F '\t' '
  BEGIN { print "file\tours_ms\texit\tother_ms\texit" }
  { print; fflush() }
  ($3 == 0 || $3 == 124 || $3 == 137) && ($5 == 0 || $5 == 124 || $5 == 137) {
    n++; sum += log($2 / $4); if ($2 / $4 > worst) worst = $2 / $4
  }
  END { if (n) printf "ratio %.3f by geometric mean, %.2f at worst, on %d files where neither failed\n", exp(sum / n), worst, n }'
