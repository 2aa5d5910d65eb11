# shellcheck shell=bash
# The tests, in the order in which they run.
# shellcheck disable=SC2154 # The folders are set by run, and the job by jobs.sh.

count=(count "a grid.cnf" --method hash --no-preprocess -e 0.04 -d 0.001)

expect_undisturbed_count() {
  [[ -s expected ]] || "$home/submit-scripts/roundmc" "${count[@]}" --no-spark 2>/dev/null |
    grep '^c s approx' >expected || die "the count failed without Slurm"
  expect_exit 0
  grep -qxFf expected "$job.out" || die "the count is not that of one process: $(<expected)"
}

check_secret() {
  local files=("$scratch"/*/spark-defaults.conf) file
  ((${#files[@]} == 3)) || die "expected settings for the driver and two nodes: ${files[*]}"
  for file in "${files[@]}"; do
    [[ $(stat -c %a "$file" "${file%/*}" | xargs) == "600 700" ]] || die "others can read $file"
  done
  sed -n 's/^spark.authenticate.secret //p' "${files[@]}" | sort -u >secret
  [[ $(<secret) =~ ^[0-9a-f]{64}$ ]] || die "the nodes do not share one long secret"
  ! grep -lsaFf secret /proc/[0-9]*/cmdline || die "the secret is on a command line"
}

# No port of Spark serves HTTP, and only the daemons' web UIs even answer it.
check_ports() {
  local address status refusals=0
  for address in $(ss -Hltnp | awk '/"java"/ { print $4 }'); do
    [[ $address == *127.0.0.[12]* ]] || die "Spark listens on $address"
    status=$(curl -sg --noproxy '*' -m 60 -o /dev/null -w '%{http_code}' "http://$address/json/")
    (($? != 28)) || die "$address neither answers nor hangs up"
    case $status in
      000) ;;
      414 | 431) [[ $address == *127.0.0.1* ]] && refusals=$((refusals + 1)) ;;
      *) die "$address answers HTTP with $status" ;;
    esac
  done
  ((refusals == 3)) || die "$refusals web UIs on 127.0.0.1 refused a request, not 3"
}

# check_executors HEAP_ON_A HEAP_ON_B: each has its node's cores, and that heap.
check_executors() {
  local pid found heap
  found=$(for pid in $(processes_with CoarseGrainedExecutorBackend); do
    heap=$(jcmd "$pid" VM.flags | grep -Po ':MaxHeapSize=\K[0-9]+')
    echo "$(tr '\0' ' ' <"/proc/$pid/cmdline" | grep -Po -e '--hostname \K[^ ]+ --cores [0-9]+') $((heap >> 20))"
  done | sort | xargs)
  [[ $found == "127.0.0.1 --cores 3 $1 127.0.0.2 --cores 1 $2" ]] || die "executors: $found"
}

two_executors() {
  [[ $(processes_with CoarseGrainedExecutorBackend | wc -l) == 2 ]]
}

start_count() {
  submit "${count[@]}" --journal "$1"
  await_repetition "$1"
  await_in_job "both executors" two_executors
}

test_count_on_a_private_cluster() {
  start_count "private journal"
  signal_driver STOP
  # Of 4800 MB shared with the driver, and of 1600 MB.
  check_executors 1710 990
  check_secret
  signal_driver CONT
  expect_undisturbed_count
  ! grep -qFf secret "$job".{out,err} || die "the secret is in the job's output"
}

test_sweep() {
  submit sweep "a grid.cnf" --out "the results" --seeds 1..3 --memory 500m --timeout 200 \
    --counter 'hashed=roundmc --no-preprocess'
  expect_exit 0
  expect_text out "3 runs in the results/results.csv: 3 approx"
}

test_script_on_the_second_node() {
  SBATCH_CONSTRAINT='large|small' sbatch_option=--batch=small start_count "second journal"
  signal_driver STOP
  [[ $(job_field BatchHost) == b ]] || die "the script is not on b"
  check_executors 3870 512
  signal_driver CONT
  expect_undisturbed_count
}

# For longer than Spark's own limits of 60 and 120 s.
suspend_job() {
  scontrol suspend "$job" && sleep 135 && scontrol resume "$job"
}

test_suspension_of_a_count() {
  start_count "suspended journal"
  suspend_job
  expect_undisturbed_count
  ! grep -i 'lost\|silent' "$job.err" || die "an executor was lost"
}

test_suspension_of_a_sweep() {
  submit sweep "a grid.cnf" --out suspended --seeds 1..2 --timeout 100 --memory 100m \
    --counter 'held=sh -c "[ -e go ] || sleep 86399; echo s mc 1" {file}'
  await_in_job "two runs" two_sleepers
  (sleep 60 && touch go) &
  suspend_job
  expect_exit 0
  expect_text out "2 runs in suspended/results.csv: 2 approx"
  expect_text err "was suspended"
}

test_exit_codes() {
  submit count "no such.cnf"
  expect_exit 2
  expect_text err "no such.cnf"
  submit "${count[@]}" --threads 2
  expect_exit 2
  expect_text err "leave out --threads"
  SPARK_HOME=$work submit "${count[@]}"
  expect_exit 2
  expect_text err "SPARK_HOME"
}

test_time_limit_and_resuming() {
  start_count "timed journal"
  signal_executors STOP
  # The job's own --signal must come before Slurm's end of it.
  scontrol update "JobId=$job" EndTime=now+59
  await_in_job "the claim" grep -q '^s ' "$job.out"
  signal_executors CONT
  expect_exit 3
  [[ $(job_field JobState) != TIMEOUT ]] || die "the job ran into its time limit"
  expect_text err SIGTERM
  submit "${count[@]}" --journal "timed journal"
  expect_undisturbed_count
  expect_text err "resuming with"
}

test_scancel_of_a_count() {
  start_count "cancelled journal"
  scancel "$job"
  expect_nothing_left
  expect_text err SIGTERM
}

two_sleepers() {
  [[ $(processes_with 86399 | while read -r pid; do cat "/proc/$pid/comm"; done | grep -cx sleep) -ge 2 ]]
}

test_ports_and_scancel_of_a_sweep() {
  submit sweep "a grid.cnf" --out cancelled --seeds 1..3 --counter 'slow=sh -c "sleep 86399" {file}'
  await_in_job "two runs" two_sleepers
  check_ports
  scancel "$job"
  expect_nothing_left
}

test_loss_of_every_worker() {
  start_count "orphaned journal"
  # shellcheck disable=SC2046 # A list of numbers.
  kill -KILL $(processes_with deploy.worker.Worker) $(processes_with CoarseGrainedExecutorBackend)
  expect_exit 1
  expect_text err "no worker is left"
}

test_loss_of_a_node() {
  local pid
  start_count "lossy journal"
  signal_driver STOP
  for pid in $(job_processes); do
    grep -qszxF SLURMD_NODENAME=b "/proc/$pid/environ" && kill -KILL "$pid" 2>/dev/null
  done
  scontrol update NodeName=b State=DOWN Reason=test
  [[ ! -s $job.out ]] || die "the count ended before the node was lost"
  signal_driver CONT
  await "the end of job $job" no_jobs
  # A node that is down cannot clean up; whether Slurm's epilog still ran there is a race.
  rm -rf "$scratch/roundmc-$job"-*-1
  expect_undisturbed_count
  scontrol update NodeName=b State=RESUME
}
