# shellcheck shell=bash
# The cases, which `run` starts as an unprivileged user. Most take how to submit, plain or wrapped,
# and where: local, yarn_client, yarn_cluster or standalone_cluster.
# shellcheck source-path=SCRIPTDIR
set -u
here=${BASH_SOURCE[0]%/*}
top=$HOME
source "$here/../common.sh"
source "$here/clusters.sh"

grid=$checkout/examples/grid-reliability.cnf
long=(count "$grid" --no-preprocess -e 0.04 -d 0.001)
endless=(count "$grid" --no-preprocess -e 0.04 -d 1e-100)
dynamic=(--conf=spark.dynamicAllocation.{enabled=true,shuffleTracking.enabled=true,maxExecutors=2}
  --conf=spark.executor.{instances=0,cores=1})
printf 'p cnf 3 1\n1 2 0\n' >"$top/easy.cnf"
printf 'p cnf 2 1\n1 two 0\n' >"$top/bad.cnf"

# Fetches the result, which in cluster mode went to --output.
result() {
  case $where in
    yarn_cluster) hdfs -cat "/${work##*/}/result" ;;
    standalone_cluster) cat "$work/result" ;;
    *) cat "$work/out" ;;
  esac >"$work/fetched"
}

# submit HOW WHERE [SPARK-SUBMIT OPTIONS] -- COMMAND...
submit() {
  local options output=()
  where=$2
  [[ $where != yarn_* ]] || need_hadoop
  case $where in
    local) options=(--master 'local[2]') ;;
    yarn_client) options=(--master yarn) ;;
    yarn_cluster)
      options=(--master yarn --deploy-mode cluster)
      output=(--output "hdfs:///${work##*/}/result")
      ;;
    standalone_cluster)
      need_standalone
      options=(--master "$url" --deploy-mode cluster --conf spark.standalone.submit.waitAppCompletion=true)
      [[ $1 == wrapped ]] || options+=(--driver-java-options "$(grep '^--add-opens' "$checkout/conf/spark-jvm.options" | xargs)")
      output=(--output "$work/result")
      ;;
  esac
  [[ $* == *' -- count '* ]] || output=()
  "$1" "${options[@]}" "${@:3}" "${output[@]}"
}

# The worker's folder for this case's driver.
driver_folder() {
  echo "$worker/$(grep -Eom 1 'driver-[0-9]+-[0-9]+' "$work/err")"
}

# expect_end CODE [MESSAGE]: the driver ended once with this code, as far as its manager tells.
expect_end() {
  local said=$work/err
  case $where in
    yarn_cluster)
      expect_exit $(($1 != 0))
      (($1 == 0)) || expect "(exit code $1)" "$said"
      expect_application "FINISHED $(by_code "$1" SUCCEEDED FAILED) attempts=${attempts:-1}"
      ;;
    standalone_cluster)
      expect_exit 0
      expect " is $(by_code "$1" FINISHED FAILED)" "$work/err"
      said=$(driver_folder)/stderr
      (($(grep -c '^Launch Command' "$said") == ${attempts:-1})) || die "the driver ran too often, or too seldom"
      ;;
    *) expect_exit "$1" ;;
  esac
  (($# == 1)) || expect "$2" "$said"
}

by_code() {
  if (($1 == 0)); then echo "$2"; else echo "$3"; fi
}

expect_the_long_count() {
  expect_end 0
  [[ -s $top/expected ]] || "$checkout/submit-scripts/roundmc" "${long[@]}" --threads 1 2>/dev/null |
    grep '^c s .* arb int' >"$top/expected"
  [[ -s $top/expected ]] || die "one thread gave no count"
  result
  expect "$(<"$top/expected")" "$work/fetched"
  [[ $where != yarn_client ]] || expect_application 'FINISHED SUCCEEDED attempts=1'
}

# Whether so many of this application's containers have finished a task.
have_worked() {
  application_is '\w+' && (($(container_file '*' stderr | xargs -r grep -l 'Finished task' | wc -l) >= $1))
}

while_running() {
  has_ended && die "the client ended before $1"
  "${@:2}"
}

await_running() {
  await "$1" while_running "$@"
}

easy() {
  local formula=(-- count "$top/easy.cnf")
  [[ $2 == yarn_cluster ]] && formula=(--files "$top/easy.cnf" -- count easy.cnf)
  submit "$@" "${formula[@]}"
  expect_end 0
  result
  expect 'c s exact arb int 6' "$work/fetched"
  [[ $where != yarn_cluster ]] || ! hdfs -test -e ".sparkStaging/$(application_id)" || die "its uploads were left"
}

long() {
  submit "$@" -- "${long[@]}"
  expect_the_long_count
  [[ $where != yarn_* ]] || have_worked 1 || die "no executor took part"
}

dynamic() {
  long "$@" "${dynamic[@]}"
}

bad_input() {
  submit "$@" -- count "$top/bad.cnf"
  expect_end 2 'line 2'
}

bad_usage() {
  submit "$@" -- count "$top/easy.cnf" --epsilon none
  expect_end 2 '--epsilon'
}

file_not_sent() {
  submit "$@" -- count easy.cnf
  expect_end 2 'is not on the node that runs the driver'
}

time_limit() {
  submit "$@" -- "${endless[@]}" --timeout 15
  expect_end 3 'stopped by the time limit'
  result
  expect 's UNKNOWN' "$work/fetched"
  if [[ $where == yarn_client ]] && application_is '\w+'; then
    expect_application '(FINISHED SUCCEEDED|KILLED KILLED) attempts=[01]'
  fi
}

# YARN gives a driver 100 s to start a context, however long its formula takes.
late_formula() {
  mkfifo "$work/formula"
  submit "$@" -- count "$work/formula"
  await_running "the context" application_is RUNNING
  cat "$top/easy.cnf" >"$work/formula"
  expect_end 0
}

supervised_bad_input() {
  submit "$@" --supervise -- count "$top/bad.cnf"
  expect_end 0 'line 2'
}

supervised_time_limit() {
  submit "$@" --supervise -- "${endless[@]}" --timeout 5
  expect_end 0 'stopped by the time limit'
  result
  expect 's UNKNOWN' "$work/fetched"
}

supervised_driver_lost() {
  local attempts=2
  submit "$@" --supervise --total-executor-cores 1 --executor-cores 1 -- "${long[@]}" --journal "$work/journal"
  hold_in_mid_count cat "$work/journal"
  signal_jvm KILL worker.DriverWrapper
  kill -KILL "$held"
  expect_the_long_count
  expect_resumed "$(driver_folder)/stderr"
}

packages_not_opened() {
  submit plain standalone_cluster --driver-java-options -Dnothing=opened -- "${long[@]}"
  expect_end 2 '--add-opens'
}

# A worker opens the jar itself, and here has it from HDFS.
jar_by_uri() {
  local uri
  need_hadoop
  hdfs -put -f "$jar" /roundmc.jar || die "cannot upload the jar"
  uri=$(sed -n 's,.*<name>fs.defaultFS</name><value>\([^<]*\).*,\1/roundmc.jar,p' "$HADOOP_CONF_DIR/core-site.xml")
  ROUNDMC_JAR=$uri long wrapped standalone_cluster
  expect "Copying user jar $uri" "$worker/log"
}

# hold_in_mid_count COMMAND...: suspends the only executor, as `held`, once the journal that the command
# prints has a repetition. It runs only in short spells, so the count cannot end while we look.
hold_in_mid_count() {
  await_running "an executor" find_jvm "ExecutorBackend .*--executor-id"
  held=$jvm
  # A standalone worker copies it from a pipe into the executor's folder.
  local log=/proc/$held/fd/2
  [[ $where == yarn_* ]] || log=/proc/$held/cwd/stderr
  await_running "a finished task" grep -qs 'Finished task' "$log"
  await_running "a repetition in the journal" take_a_spell "$@"
}

take_a_spell() {
  { kill -CONT "$held" && sleep 1 && kill -STOP "$held"; } || die "the executor has ended"
  noted=$("$@" | grep -c '^repetition ')
}

# expect_resumed LOG: with at least the repetitions that the journal had when the executor was held.
expect_resumed() {
  local resumed
  resumed=$(sed -n 's/.*resuming with \([0-9]*\) of .*/\1/p' "$1")
  ((${resumed:-0} >= noted)) || die "resumed with ${resumed:-0} repetitions, not $noted"
}

journal() {
  hdfs -cat "/${work##*/}/journal"
}

count_with_journal() {
  submit "$@" --executor-cores 1 -- "${long[@]}" --journal "hdfs:///${work##*/}/journal"
  hold_in_mid_count journal
}

expect_no_repetition_twice() {
  journal | grep '^repetition ' | cut -d ' ' -f 2 | sort >"$work/repetitions"
  (($(wc -l <"$work/repetitions") > noted)) || die "the journal did not go on"
  [[ -z $(uniq -d "$work/repetitions") ]] || die "finished repetitions ran again"
}

# driver_lost SIGNAL HOW yarn_cluster. YARN preempts a container with TERM.
driver_lost() {
  local attempts=2
  count_with_journal "${@:2}"
  signal_jvm "$1" yarn.ApplicationMaster
  expect_the_long_count
  expect_resumed "$(container_file 02_000001 stderr)"
  expect_no_repetition_twice
}

executor_lost() {
  count_with_journal "$@"
  kill -KILL "$held"
  expect_the_long_count
  have_worked 2 || die "no executor took its place"
  expect_no_repetition_twice
}

executor_out_of_memory() {
  awk 'BEGIN { print "p cnf 75 400000"; srand(1)
    for (c = 0; c < 400000; c++) { for (v = 0; v < 75; v += 3) printf "%d ", (v + 1 + int(3 * rand())) * (rand() < 0.5 ? 1 : -1); print 0 }
  }' >"$work/large.cnf"
  submit "$@" --driver-memory 2g --executor-memory 80m --conf spark.executor.extraJavaOptions=-XX:MaxDirectMemorySize=256m \
    -- count "$work/large.cnf" --no-preprocess
  expect_end 3 'out of memory'
}

# Another application's driver takes the whole node. It waits for a formula, and needs no executor.
fill_the_queue() {
  local work=$work-ahead
  mkdir "$work" && mkfifo "$work/formula"
  submit plain yarn_cluster --driver-memory 7g --conf spark.driver.memoryOverhead=1g -- count "$work/formula"
  await_running "a full node" application_is RUNNING
}

# Neither a count that is stopped nor one that is done waits for YARN's queue, or leaves anything in it.
queue_is_full() {
  fill_the_queue
  local ahead=$client pipe=$work-ahead/formula
  submit "$1" yarn_client -- "${endless[@]}"
  await_running "a place in the queue" application_is ACCEPTED
  kill "$client"
  expect_end 3 'stopped by SIGTERM'
  expect_application 'KILLED KILLED attempts=1'

  local work=$work-done
  mkdir "$work" && mkfifo "$work/done"
  javac -J-XX:TieredStopAtLevel=1 -proc:none -cp "$jar:$SPARK_HOME/jars/*" -d "$work" "$here/Unneeded.java" 2>"$work/err" ||
    die "$(<"$work/err")"
  submit plain yarn_client --driver-java-options -XX:ActiveProcessorCount=2 --driver-class-path "$work:$jar" \
    --class Unneeded -- "$work/done"
  await_running "a place in the queue" application_is ACCEPTED
  : >"$work/done"
  expect_end 0
  expect_application 'KILLED KILLED attempts=1'

  cat "$top/easy.cnf" >"$pipe"
  wait "$ahead" || die "the application ahead failed"
}

sweep() {
  submit "$@" --conf spark.executor.memoryOverhead=2g -- sweep "$top/easy.cnf" --seeds 1,2 --memory 1g --out "$work/results"
  expect_end 0
  (($(grep -c ',6,' "$work/results/results.csv") == 2)) || die "wrong counts: $(<"$work/results/results.csv")"
  expect_application 'FINISHED SUCCEEDED attempts=1'
}

sweep_refused() {
  submit "$@" -- sweep "$top/easy.cnf"
  expect_end 2 'sweep in client mode'
}

output_refused() {
  need_hadoop
  where=yarn_cluster
  "$1" --master yarn --deploy-mode cluster -- count "$top/easy.cnf" --output result
  expect_end 2 'a folder that YARN deletes'
}

# check SPARK CASE ARGUMENT...
check() {
  use_spark "$1"
  work=$top/case-$passed
  mkdir "$work"
  run_test "Spark $*" "${@:2}"
  # So that no case takes an earlier one's process for its own.
  await "the end of drivers and executors" is_idle
}

quick() {
  check 3 long wrapped local
  check 4 bad_input plain local
  check 3 easy plain yarn_cluster
  check 4 bad_input wrapped yarn_cluster
  check 4 time_limit plain yarn_cluster
  check 4 driver_lost KILL plain yarn_cluster
  check 3 dynamic plain yarn_client
  check 4 executor_lost wrapped yarn_client
  check 4 queue_is_full plain
  check 4 sweep wrapped yarn_client
  check 4 jar_by_uri
  check 4 supervised_bad_input plain standalone_cluster
}

# With those, each mode has every kind of end, both Sparks, and both ways to submit.
others() {
  check 3 easy plain local
  check 4 easy wrapped local

  check 3 easy wrapped yarn_client
  check 4 long plain yarn_client
  check 3 bad_input plain yarn_client
  check 3 time_limit wrapped yarn_client
  check 4 executor_out_of_memory wrapped yarn_client

  check 3 long wrapped yarn_cluster
  check 4 dynamic wrapped yarn_cluster
  check 4 late_formula plain yarn_cluster
  check 3 driver_lost TERM wrapped yarn_cluster
  check 3 bad_usage plain yarn_cluster
  check 4 file_not_sent plain yarn_cluster
  check 3 output_refused plain
  check 4 sweep plain yarn_cluster
  check 3 sweep_refused plain yarn_cluster

  check 3 easy wrapped standalone_cluster
  check 3 long plain standalone_cluster
  check 3 bad_input plain standalone_cluster
  check 4 time_limit plain standalone_cluster
  check 3 packages_not_opened
  check 3 supervised_time_limit wrapped standalone_cluster
  check 4 supervised_driver_lost wrapped standalone_cluster
}

case ${1:-} in
  --quick) quick ;;
  '') quick && others ;;
  *)
    for line; do
      # shellcheck disable=SC2086 # A case with its arguments.
      check $line
    done
    ;;
esac
summarize
