# shellcheck shell=bash
# Submits jobs and looks at them. `job` is the latest one.
# shellcheck disable=SC2154 # The folders are set by run.

# submit ARGUMENT...: on both nodes, with all four cores, and with `sbatch_option` if that is set.
submit() {
  job=$(TMPDIR=$scratch sbatch --parsable --nodes=2 --ntasks=4 --time=20 --output=%j.out --error=%j.err \
    ${sbatch_option:+"$sbatch_option"} "$home/submit-scripts/roundmc.sbatch" "$@") || die "sbatch refused the job"
  # shellcheck disable=SC2034 # For die.
  logs=("$work/$job".{out,err})
}

job_field() {
  scontrol show job "$job" | grep -o "\b$1=[^ ]*" | cut -d= -f2
}

# The job's processes, known by their environment, so that orphans are among them.
job_processes() {
  grep -lszxF "SLURM_JOB_ID=$job" /proc/[0-9]*/environ | while read -r file; do
    grep -qszxF "SLURM_CONF=$SLURM_CONF" "$file" && cut -d/ -f3 <<<"$file"
  done
}

# Those of the job's processes whose command line has this text.
processes_with() {
  local pid
  for pid in $(job_processes); do
    grep -qszF -e "$1" "/proc/$pid/cmdline" && echo "$pid"
  done
}

no_processes() {
  [[ -z $(job_processes) ]]
}

expect_nothing_left() {
  await "the end of job $job" no_jobs
  await "the end of its processes" no_processes
  [[ -z $(ls -A "$scratch") ]] || die "scratch is left: $(ls -A "$scratch")"
}

expect_exit() {
  expect_nothing_left
  [[ $(job_field ExitCode) == "$1:0" ]] || die "the exit code is $(job_field ExitCode), not $1"
}

# expect_text out|err TEXT
expect_text() {
  grep -qF -e "$2" "$job.$1" || die "$job.$1 lacks: $2"
}

# await_in_job WHAT COMMAND...: as await, but gives up when the job has ended.
await_in_job() {
  await "$1" succeeds_or_job_ended "${@:2}"
  "${@:2}" || die "the job ended before $1"
}

succeeds_or_job_ended() {
  "$@" || no_jobs
}

await_repetition() {
  await_in_job "a repetition" grep -qs '^repetition ' "$1"
}

# Freezes or thaws the driver, which keeps a count from ending while a test looks at it.
signal_driver() {
  # shellcheck disable=SC2046 # A list of numbers.
  kill "-$1" $(processes_with deploy.SparkSubmit) || die "found no driver"
}

# The same for a test that needs the driver awake.
signal_executors() {
  # shellcheck disable=SC2046 # A list of numbers.
  kill "-$1" $(processes_with CoarseGrainedExecutorBackend) || die "found no executors"
}
