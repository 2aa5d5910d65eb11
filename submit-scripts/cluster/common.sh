# shellcheck shell=bash
# shellcheck source-path=SCRIPTDIR
# Finds roundmc, Java and Spark for the cluster scripts, in a checkout or an unpacked release.

root=$(cd -P -- "${BASH_SOURCE[0]%/*}/../.." && pwd) || exit 1
lib=$root/lib
[[ -f $root/pom.xml ]] && lib=$root/driver/target
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
# shellcheck source=SCRIPTDIR/../launch/jvm.sh
source "$root/submit-scripts/launch/jvm.sh"

# fail CODE MESSAGE
fail() {
  printf 'roundmc: error: %s\n' "$2" >&2
  exit "$1"
}

warn() {
  printf 'roundmc: warning: %s\n' "$1" >&2
}

# The launcher builds a stale checkout, and says so if Java or the jar is missing.
build_if_stale() {
  ROUNDMC_CACHE=off ROUNDMC_JAVA_OPTS='' "$root/submit-scripts/roundmc" --version </dev/null >/dev/null || exit 1
  export ROUNDMC_NO_BUILD=1
}

# Sets SPARK_HOME to the site's Spark, else to our own jars, and spark_classpath to match.
find_spark_jars() {
  export SPARK_HOME=${SPARK_HOME:-$lib/spark}
  local cores=("$SPARK_HOME"/jars/spark-core_*.jar)
  [[ -f ${cores[0]} && ${cores[0]} =~ spark-core_([0-9]+\.[0-9]+)[^/]*$ ]] ||
    fail 2 "SPARK_HOME is $SPARK_HOME, which has no jars/spark-core_*.jar; unset it to use roundmc's own Spark"
  # Spark needs it to build a command, and only its own bin/ scripts work it out.
  export SPARK_SCALA_VERSION=${BASH_REMATCH[1]}
  # shellcheck disable=SC2034 # For the scripts that source this one.
  spark_classpath="$SPARK_HOME/jars/*${SPARK_DIST_CLASSPATH:+:$SPARK_DIST_CLASSPATH}"
  command -v "$java" >/dev/null || fail 1 "found no $java: install Java 17 or later, or set JAVA_HOME"
}

# Quotes JVM options, one a line, for a java @file or for a list of options that Spark splits.
quote_options() {
  (($# == 0)) || printf '%s\n' "$@" | sed 's/[\\"]/\\&/g; s/.*/"&"/'
}

# Adds options for the driver's JVM, which spark-submit starts.
add_submit_options() {
  SPARK_SUBMIT_OPTS="${SPARK_SUBMIT_OPTS:-} $(quote_options "$@" | tr '\n' ' ')"
  export SPARK_SUBMIT_OPTS
}

# The heap in MB that was asked for, or what fit_address_space left room for.
heap_that_fits() {
  echo $((${heap_room:-$1} < $1 ? heap_room : $1))
}

# How many processes the kernel has killed for want of memory, a cgroup's or the machine's.
memory_kills() {
  sed -n 's/^oom_kill //p' /proc/vmstat 2>/dev/null
}

# was_killed_for_memory EXIT_CODE MEMORY_KILLS_AT_ITS_START
was_killed_for_memory() {
  (($1 == 128 + 9)) && [[ $(memory_kills) != "$2" ]]
}
