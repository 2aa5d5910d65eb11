# shellcheck shell=bash
# Fits a JVM's options to what the user's environment names and limits. Sizes are in MB.

# yield_collector FURTHER_OPTIONS
# Sets `collector` to the option that gives up ours if the user has named another: a JVM refuses two.
yield_collector() {
  collector=()
  local named="${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-} $1"
  # shellcheck disable=SC2034 # For the scripts that source this one.
  [[ $named =~ -XX:\+Use(G1|Parallel|Z|Shenandoah|Epsilon)GC ]] && collector=(-XX:-UseSerialGC)
}

# Page faults are a tenth of a short count. Some kernels give huge pages only to those who ask.
has_huge_pages_on_request() {
  local pages
  read -r pages 2>/dev/null </sys/kernel/mm/transparent_hugepage/enabled
  [[ ${pages:-} == *'[madvise]'* ]]
}

# Sets `asked_heap` to the last -Xmx among these options, or to nothing.
find_asked_heap() {
  asked_heap=
  [[ " $1 " =~ .*[[:space:]\"\'](-Xmx|-XX:MaxHeapSize=)([0-9]+)([kKmMgGtT]?)[[:space:]\"\'] ]] || return 0
  local size=$((10#${BASH_REMATCH[2]}))
  case ${BASH_REMATCH[3]} in
    [kK]) asked_heap=$((size >> 10)) ;;
    [mM]) asked_heap=$size ;;
    [gG]) asked_heap=$((size << 10)) ;;
    [tT]) asked_heap=$((size << 20)) ;;
    *) asked_heap=$((size >> 20)) ;;
  esac
}

# fit_address_space threads|spark
# Under ulimit -v, memory that is merely reserved counts, and a JVM reserves gigabytes beside its
# heap. Sets `lean` to options that reserve little, and `heap_room` to the heap that then fits.
# Without that limit both are empty.
# shellcheck disable=SC2034 # For the scripts that source this one.
fit_address_space() {
  local limit beside=600
  lean=()
  heap_room=
  limit=$(ulimit -v)
  [[ $limit == [0-9]* ]] || return 0
  limit=$((limit >> 10))
  lean=(-XX:CompressedClassSpaceSize=64m -XX:ReservedCodeCacheSize=64m "-Droundmc.addressSpace=$limit")
  # glibc would reserve 64 MB for each thread that allocates.
  export MALLOC_ARENA_MAX=${MALLOC_ARENA_MAX:-1}
  [[ $1 == spark ]] && beside=850
  # Each core has threads with stacks, and the collector's tables grow with the heap.
  beside=$((beside + 3 * $(getconf _NPROCESSORS_ONLN) + limit / 64))
  heap_room=$((limit - beside))
  if ((heap_room < 64)); then
    echo "roundmc: error: out of memory: ulimit -v is $limit MB, and Java needs $((beside + 80)) MB to start" >&2
    exit 3
  fi
}

# The memory of this machine and the limit of each cgroup that holds this process, one a line.
memory_limits() {
  local controllers path file files=()
  while IFS=: read -r _ controllers path; do
    while [[ $path == /* ]]; do
      files+=("$path")
      path=${path%/*}
    done
    for path in "${files[@]}" ''; do
      case ,$controllers, in
        ,,) file=/sys/fs/cgroup$path/memory.max ;;
        *,memory,*) file=/sys/fs/cgroup/memory$path/memory.limit_in_bytes ;;
        *) continue ;;
      esac
      awk '/^[0-9]/ { printf "%.0f\n", $1 / 1048576 }' "$file"
    done
    files=()
  done </proc/self/cgroup
  awk '/^MemTotal:/ { print int($2 / 1024) }' /proc/meminfo
} 2>/dev/null

# Sets `heap` to the option that keeps the heap within `heap_room`, given the user's options.
# Left to itself, a JVM would take half of the address space, whatever else it needs.
# shellcheck disable=SC2034 # For the scripts that source this one.
fit_heap() {
  local most=31000 memory
  heap=()
  [[ -n $heap_room ]] || return 0
  find_asked_heap "${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} $1"
  if [[ -z $asked_heap ]]; then
    # As conf/jvm.options has it: 80% of the memory, and below 32 GB.
    memory=$(memory_limits | sort -n | head -n 1)
    ((${memory:-most * 2} * 8 / 10 < most)) && most=$((memory * 8 / 10))
    heap=("-Xmx$((heap_room < most ? heap_room : most))m")
  elif ((asked_heap > heap_room)); then
    echo "roundmc: warning: ulimit -v leaves room for a heap of $heap_room MB, not $asked_heap MB" >&2
    heap=("-Xmx${heap_room}m")
  fi
}
