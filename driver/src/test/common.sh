# shellcheck shell=bash
# What the tests on hosts, under Slurm and of spark-submit share. Each sets `here`, its own folder.
# shellcheck disable=SC2154 # `run` sets here.

checkout=${here%/driver/*}
PATH=$PATH:/usr/sbin

# The files whose ends a failure shows.
logs=()
passed=0

die() {
  echo "FAILED: $1" >&2
  ((${#logs[@]} == 0)) || tail -n 30 "${logs[@]}" >&2
  exit 1
}

# await WHAT COMMAND...: repeats the command until it succeeds. The limit only keeps a hang finite.
await() {
  local deadline=$((SECONDS + 900))
  until "${@:2}"; do
    ((SECONDS < deadline)) || die "waited in vain for $1"
    sleep 0.1
  done
}

# isolate 'TOOL...' ARGUMENT...: builds roundmc, and starts `run` again with a network and mounts of its own.
isolate() {
  local tool
  [[ -z ${ROUNDMC_OWN_NETWORK:-} ]] || return 0
  ((EUID == 0)) || die "network namespaces need root"
  for tool in ip unshare $1; do
    command -v "$tool" >/dev/null || die "$tool is not installed"
  done
  "$checkout/submit-scripts/roundmc" --version || exit 1
  ROUNDMC_OWN_NETWORK=1 ROUNDMC_NO_BUILD=1 exec unshare --net --mount "$here/run" "${@:2}"
}

# make_top CLEAN_UP: sets `top` to a temporary folder. At any exit the command runs, and the folder goes.
make_top() {
  top=$(mktemp -d) || exit 1
  clean_up=$1
  trap '"$clean_up"; rm -rf "$top"' EXIT
  trap 'exit 1' TERM INT HUP
  # A killed JVM leaves its files behind, and one of them always goes to /tmp.
  export TMPDIR=$top
  { mkdir -p /tmp/hsperfdata_root && mount -t tmpfs -o mode=755 none /tmp/hsperfdata_root; } || die "cannot mount"
}

# run_test NAME COMMAND...: a test that fails calls `die`.
run_test() {
  local started=$SECONDS
  "${@:2}"
  echo "ok $1 ($((SECONDS - started)) s)"
  passed=$((passed + 1))
}

summarize() {
  echo "$passed passed, 0 failed"
}
