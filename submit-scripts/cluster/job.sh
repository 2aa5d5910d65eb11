# shellcheck shell=bash
# The Slurm job: a master and the driver on the node of its script, and a worker on every node.
# shellcheck source-path=SCRIPTDIR
here=${BASH_SOURCE[0]%/*}
source "$here/common.sh"
source "$here/allocation.sh"

scratch=
master=
nodes=
to_nodes=
driver=
signalled=
kills=$(memory_kills)

is_running() {
  [[ -n $1 ]] && kill -0 "$1" 2>/dev/null
}

# Gives a process so many seconds to end, and then kills it.
await_end() {
  local deadline=$((SECONDS + $2))
  while is_running "$1" && ((SECONDS < deadline)); do
    sleep 0.1
  done
  is_running "$1" && kill -KILL "$1"
}

clean_up() {
  trap '' TERM INT HUP
  is_running "$driver" && kill "$driver" && await_end "$driver" 5
  # The end of their input stops the nodes. srun would wait for ever for one that is lost.
  [[ -n $to_nodes ]] && exec {to_nodes}>&-
  await_end "$nodes" 15
  is_running "$master" && kill "$master" && await_end "$master" 5
  wait
  [[ -n $scratch ]] && rm -rf -- "$scratch"
}

# The driver answers SIGTERM with what may soundly be claimed.
on_signal() {
  signalled=1
  is_running "$driver" && kill "$driver"
}

stop_if_signalled() {
  [[ -z $signalled ]] || fail 3 "stopped by a signal before the work began"
}

check_arguments() {
  local argument
  [[ ${1:-} =~ ^(count|sample|marginals|sweep)$ ]] ||
    fail 2 "usage: sbatch [SLURM OPTIONS] roundmc.sbatch count|sample|marginals|sweep [OPTIONS] FILE..."
  for argument; do
    case ${argument%%=*} in
      --) break ;;
      --master | --no-spark | --threads) fail 2 "leave out $argument: this job runs on its own Spark cluster" ;;
    esac
  done
}

# Older ones have no srun --whole.
check_slurm() {
  [[ $(srun --version) =~ ([0-9]+)\.([0-9]+) ]] || return 0
  ((10#${BASH_REMATCH[1]} * 100 + 10#${BASH_REMATCH[2]} >= 2011)) ||
    fail 1 "this job needs Slurm 20.11 or later, not ${BASH_REMATCH[0]}"
}

make_scratch() {
  scratch=$(mktemp -d "${SLURM_TMPDIR:-${TMPDIR:-/tmp}}/roundmc-$SLURM_JOB_ID-XXXXXXXX") ||
    fail 1 "$SLURMD_NODENAME has no scratch space; set TMPDIR"
  # The secret is never in a variable, so not even a shell trace shows it.
  (
    umask 077
    set -o pipefail
    {
      cat "$here/standalone.conf" &&
        printf 'spark.authenticate.secret ' &&
        od -An -v -N32 -tx1 /dev/urandom | tr -d ' \n' &&
        echo
    } >"$scratch/spark-defaults.conf"
  ) || fail 1 "cannot write to $scratch"
}

# Sets `url`. The master binds a free port itself, so no other job can take that port first.
start_master() {
  # Counts its looks, and not the clock, which runs on while a job is suspended.
  local log=$scratch/master.log looks=0
  : >"$log"
  "$here/daemon" master "$scratch" "$address" </dev/null >>"$log" 2>&1 &
  master=$!
  until url=$(grep -m 1 -Eo 'spark://[^ "]+:[0-9]+' "$log"); do
    stop_if_signalled
    if ! is_running "$master" || ((++looks > 3000)); then
      tail -n 20 "$log" >&2
      fail 1 "the Spark master did not start, or did not log its port"
    fi
    sleep 0.1
  done
}

start_nodes() {
  mkfifo "$scratch/to-nodes" || exit 1
  (
    # One task gets all of a node's share, however sbatch was asked for it.
    unset "${!SLURM_NTASKS_PER_@}" {SLURM,SRUN}_CPUS_PER_TASK SLURM_TRES_PER_TASK SLURM_DISTRIBUTION SLURM_HINT
    export ROUNDMC_SCRATCH=$scratch
    exec srun --nodes="$SLURM_JOB_NUM_NODES" --ntasks="$SLURM_JOB_NUM_NODES" --ntasks-per-node=1 \
      --whole --cpu-bind=none --mpi=none --export=ALL --input=all \
      --no-kill --kill-on-bad-exit=0 --wait=0 --task-epilog="$here/clean-node" \
      "$here/node" "$1" "$url"
  ) <"$scratch/to-nodes" >&2 &
  nodes=$!
  exec {to_nodes}>"$scratch/to-nodes"
  tail -n 1 "$scratch/spark-defaults.conf" >&"$to_nodes"
}

start_driver() {
  local cores share
  cores=$(cores_by_node | awk '{ sum += $1 } END { print sum }')
  # The node's own task warns of too little memory.
  share=$(node_heap "$1" 2>/dev/null)
  fit_address_space spark
  yield_collector "${ROUNDMC_JAVA_OPTS:-}"
  SPARK_SUBMIT_OPTS=
  add_submit_options "@$root/conf/jvm.options" "-Djava.io.tmpdir=$scratch" ${collector[@]+"${collector[@]}"}
  find_asked_heap "${ROUNDMC_JAVA_OPTS:-}"
  SPARK_CONF_DIR=$scratch SPARK_LOCAL_DIRS=$scratch SPARK_LOCAL_IP=$address \
    "$root/submit-scripts/roundmc-submit" --master "$url" \
    --driver-memory "$(heap_that_fits "${asked_heap:-$share}")m" --conf "spark.driver.host=$address" \
    --conf "spark.executor.instances=$SLURM_JOB_NUM_NODES" --conf "spark.cores.max=$cores" \
    --conf "spark.default.parallelism=$cores" "$@" <&0 {to_nodes}>&- &
  driver=$!
  [[ -z $signalled ]] || on_signal
}

out_of_memory() {
  fail 3 "out of memory: the kernel killed $1; ask sbatch for more with --mem"
}

# Ends the job with the driver's exit code.
await_driver() {
  local code
  while is_running "$driver"; do
    # Spark would wait for new workers until the job's time is up.
    if ! is_running "$nodes" && [[ -z $signalled ]]; then
      wait "$nodes"
      (($? == 3)) && out_of_memory "the workers"
      fail 1 "no worker is left; a journal or a sweep's results keep what was finished"
    fi
    sleep 0.2
  done
  wait "$driver"
  code=$?
  was_killed_for_memory "$code" "$kills" && out_of_memory "the driver"
  # A sweep, or a count that has only just started, simply dies of the signal.
  [[ -n $signalled ]] && ((code > 128)) && fail 3 "stopped by a signal; the same job resumes"
  exit "$code"
}

run_job() {
  check_arguments "$@"
  check_slurm
  export ROUNDMC_DRIVER_NODE=$SLURMD_NODENAME
  trap clean_up EXIT
  trap on_signal TERM INT HUP
  build_if_stale
  find_spark_jars
  address=$(node_address)
  make_scratch
  start_master
  start_nodes "$1"
  stop_if_signalled
  start_driver "$@"
  await_driver
}
