# shellcheck shell=bash
# Starts the clusters, each when it is first needed, and submits to them.
# shellcheck disable=SC2034,SC2154 # cases.sh sets the folders, and common.sh reads the logs.

JAVA_HOME=${JAVA_HOME:-$(readlink -f "$(command -v java)" | sed 's,/bin/java$,,')}
export JAVA_HOME SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_DIRS=$top TMPDIR=$top ROUNDMC_CACHE=off
export JAVA_TOOL_OPTIONS="-XX:-UsePerfData -Djava.io.tmpdir=$top"
# Short-lived JVMs on a small machine spend most of their time in the optimising compiler.
quick='-XX:TieredStopAtLevel=1 -XX:+UseSerialGC'
export SPARK_LAUNCHER_OPTS=$quick SPARK_SUBMIT_OPTS=$quick SPARK_DAEMON_JAVA_OPTS=$quick

jar=$checkout/lib/roundmc.jar

# use_spark 3|4
use_spark() {
  export SPARK_HOME=$downloads/spark-$1 SPARK_CONF_DIR=$top/conf-$1
  # A worker asks for it, and bin/ works it out only in a source tree.
  SPARK_SCALA_VERSION=$(basename "$SPARK_HOME"/jars/spark-core_*.jar | cut -c 12-15)
  export SPARK_SCALA_VERSION
  mkdir -p "$SPARK_CONF_DIR"
  cat >"$SPARK_CONF_DIR/spark-defaults.conf" <<END
spark.yarn.jars local:$SPARK_HOME/jars/*
spark.yarn.report.interval 250ms
spark.yarn.am.extraJavaOptions $quick
spark.driver.defaultJavaOptions $quick
spark.executor.instances 1
spark.executor.cores 2
END
}

is_up() {
  kill -0 "$1" 2>/dev/null || die "a daemon has ended"
  "${@:2}"
}

need_hadoop() {
  [[ -z ${HADOOP_CONF_DIR:-} ]] || return 0
  mkdir "$top/hadoop"
  logs=("$top/hadoop/log")
  # shellcheck disable=SC2086 # A list of options.
  java $quick --add-opens=java.base/java.lang=ALL-UNNAMED -cp "$downloads/hadoop/*:$downloads/spark-4/jars/*" \
    "$here/Hadoop.java" "$top/hadoop" "$here/hadoop.xml" >"$top/hadoop/log" 2>&1 &
  await Hadoop is_up $! test -f "$top/hadoop/applications"
  export HADOOP_CONF_DIR=$top/hadoop/conf
}

# hdfs -COMMAND ARGUMENT...
hdfs() {
  # shellcheck disable=SC2086 # A list of options.
  java $quick -cp "$HADOOP_CONF_DIR:$downloads/spark-4/jars/*" org.apache.hadoop.fs.FsShell "$@" 2>>"$work/hdfs.err"
}

# Sets `url` to a master of this Spark, with one worker.
need_standalone() {
  local port=707${SPARK_HOME##*-}
  url=spark://127.0.0.1:$port
  worker=$top/worker-$port
  [[ ! -d $worker ]] || return 0
  mkdir "$worker"
  logs=("$worker"/{master.log,log})
  "$SPARK_HOME/bin/spark-class" org.apache.spark.deploy.master.Master --host 127.0.0.1 --port "$port" \
    --webui-port 0 >"$worker/master.log" 2>&1 &
  await "the master" is_up $! grep -qs 'elected leader' "$worker/master.log"
  "$SPARK_HOME/bin/spark-class" org.apache.spark.deploy.worker.Worker --host 127.0.0.1 --webui-port 0 \
    --cores 3 --memory 4g --work-dir "$worker" "$url" >"$worker/log" 2>&1 &
  await "the worker" is_up $! grep -qs 'Successfully registered' "$worker/log"
}

# start COMMAND...: in the background, as `client`.
start() {
  logs=("$work"/{out,err})
  "$@" </dev/null >"$work/out" 2>"$work/err" &
  client=$!
}

# plain|wrapped SPARK-SUBMIT OPTIONS -- COMMAND...: the application is named after the case's folder.
plain() {
  local word words=()
  for word; do
    [[ $word == -- ]] && word=$jar
    words+=("$word")
  done
  start "$SPARK_HOME/bin/spark-submit" --name "${work##*/}" "${words[@]}"
}

wrapped() {
  local word words=()
  for word; do
    [[ $word == -- ]] || words+=("$word")
  done
  start "$checkout/submit-scripts/roundmc-submit" --name "${work##*/}" "${words[@]}"
}

has_ended() {
  ! kill -0 "$client" 2>/dev/null
}

expect_exit() {
  await "the client's end" has_ended
  wait "$client"
  local code=$?
  ((code == $1)) || die "exit code $code, not $1"
}

# expect TEXT FILE
expect() {
  grep -qF -- "$1" "$2" || die "no '$1' in $2: $(tail -n 30 "$2")"
}

# Writes YARN's line on this case's application, and tells whether its state is one of these.
application_is() {
  grep -E "^${work##*/} ($1) " "$top/hadoop/applications" >"$work/application"
}

# expect_application 'STATE FINAL_STATUS attempts=N'
expect_application() {
  await "the application's end" application_is 'FINISHED|FAILED|KILLED'
  grep -qE " $1 " "$work/application" || die "not $1: $(<"$work/application")"
}

application_id() {
  application_is '\w+' && cut -d ' ' -f 5 "$work/application"
}

# container_file CONTAINER stdout|stderr: of this case's application. A container is like 01_000001.
container_file() {
  find "$top/hadoop" -path "*logDir*/$(application_id)/container_*_$1/$2" 2>/dev/null
}

# find_jvm PATTERN: sets `jvm` to the Java process with that in its command line. Only ours are visible.
find_jvm() {
  jvm=$(pgrep -of "^[^ ]*java .*$1")
}

# signal_jvm SIGNAL PATTERN
signal_jvm() {
  find_jvm "$2" || die "no $2 is running"
  kill "-$1" "$jvm"
}

is_idle() {
  ! find_jvm '(ExecutorBackend|ExecutorLauncher|yarn.ApplicationMaster|worker.DriverWrapper) '
}
