# shellcheck shell=bash
# Makes the launcher's class-data archives.
# shellcheck disable=SC2154 # The paths and options are the launcher's.

# Runs a JVM for its side effect. In the background, so that a signal is acted on at once.
# The archive outlives this environment, so the environment's options have no part in it.
quietly() {
  env -u JAVA_TOOL_OPTIONS -u JDK_JAVA_OPTIONS -u _JAVA_OPTIONS "$java" "${options[@]}" \
    ${heap_room:+"-Xmx$((heap_room < 512 ? heap_room : 512))m"} \
    -XX:-CreateCoredumpOnCrash "-XX:ErrorFile=$work/crash" "$@" </dev/null >/dev/null 2>&1 &
  child=$!
  wait "$child"
}

give_up() {
  [[ -n ${child:-} ]] && kill -KILL "$child" 2>/dev/null && wait "$child" 2>/dev/null
  rm -rf "$work" ${copy:+"$copy"}
  echo "roundmc: stopped by a signal" >&2
  exit 3
}

# Whether a file's real path is the same when it is written as a URL.
is_plain() {
  local LC_ALL=C
  [[ $(readlink -f -- "$1") =~ ^[A-Za-z0-9/._-]+$ ]]
}

# JDK 17 archives no class of a jar whose real path is not plain, but loads from an archive under any
# path. So it is shown plain copies through a link, which afterwards leads to the jars themselves.
# Sets `copy`, and `shown` to the class path through the link.
show_plain_copies() {
  local kind=$1 link=$2 file temporary=${TMPDIR:-/tmp}
  is_plain "$temporary" || temporary=/tmp
  copy=$(mktemp -d "$temporary/roundmc-XXXXXXXX") && cp -p "$jar" "$copy" || return
  shown=$link/roundmc.jar
  if [[ $kind == spark ]]; then
    mkdir -p "$copy/spark/jars" && cp -pL "$lib"/spark/jars/*.jar "$copy/spark/jars" || return
    # In the order of the real folder, in which Java will expand the wildcard.
    while IFS= read -r file; do
      shown+=:$link/spark/jars/${file##*/}
    done < <(find "$lib/spark/jars/" -name '*.jar')
  fi
  ln -sfn "$copy" "$link"
}

dump_archive() {
  local kind=$1 link=$cache/$1.lib shown=$classpath
  quietly -XX:TieredStopAtLevel=1 "-Djava.io.tmpdir=$work" "-XX:DumpLoadedClassList=$work/classes" \
    -cp "$classpath" org.roundmc.internal.cli.Rehearsal "$kind" || return
  is_plain "$jar" || show_plain_copies "$kind" "$link" || shown=$classpath
  quietly -Xshare:dump "-XX:SharedClassListFile=$work/classes" "-XX:SharedArchiveFile=$work/$kind.jsa" \
    -cp "$shown" || return
  [[ -z $copy ]] || ln -sfn "$lib" "$link"
  mv -f "$work/$kind.jsa" "$cache"
}

# Archives the classes that a rehearsal loads; that halves a start. Whoever comes second goes on
# without, and an archive appears only whole, by a rename.
make_archive() {
  local kind=$1
  work=$cache/$kind.work
  copy=
  mkdir -p "$cache" 2>/dev/null || return
  # The folder is the lock. An old one is what a killed run left.
  [[ -n $(find "$work" -prune -mmin +10 2>/dev/null) ]] && rm -rf "$work"
  mkdir "$work" 2>/dev/null || return
  trap give_up TERM INT HUP
  if ! is_archived "$kind"; then
    [[ $kind == spark ]] && echo "roundmc: preparing a cache that makes Spark start faster (once)" >&2
    touch -r "$jar" "$work/$kind.jar-time"
    touch -r "$java" "$work/$kind.java-time"
    rm -f "$cache/$kind.jsa"
    dump_archive "$kind" 2>/dev/null
    # Also after a failure, so that a JVM without class-data sharing is not tried on every run.
    mv -f "$work/$kind".*-time "$cache"
  fi
  rm -rf "$work" ${copy:+"$copy"}
  trap - TERM INT HUP
}
