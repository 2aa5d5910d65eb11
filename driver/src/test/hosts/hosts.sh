# shellcheck shell=bash
# Three hosts on a bridge, each a network namespace with its own name and address, and Spark on them.
# shellcheck disable=SC2154 # common.sh sets top and checkout.

hosts=(head north south)
declare -A daemons

make_hosts() {
  local host number=0
  echo '127.0.0.1 localhost' >"$top/hosts"
  # These mounts are private, so the machine's own names and namespaces stay as they are.
  { mount -t tmpfs none /run && mount --bind "$top/hosts" /etc/hosts; } || die "cannot mount"
  { ip link add name switch type bridge && ip link set dev switch up; } || die "cannot make a bridge"
  for host in "${hosts[@]}"; do
    echo "192.0.2.$((++number)) $host" >>"$top/hosts"
    {
      ip netns add "$host" &&
        ip link add name "to-$host" type veth peer name eth0 netns "$host" &&
        ip link set dev "to-$host" master switch up &&
        ip -n "$host" address add "192.0.2.$number/24" dev eth0 &&
        ip -n "$host" link set dev eth0 up &&
        ip -n "$host" link set dev lo up
    } || die "cannot make the host $host"
  done
}

# become HOST COMMAND...: replaces this shell, so that $! is the command's own process.
become() {
  # shellcheck disable=SC2016 # For the inner shell.
  exec ip netns exec "$1" unshare --uts sh -c 'hostname "$0" && exec "$@"' "$@"
}

# A cut cable: packets vanish, and no connection is closed.
cut_off() {
  ip link set dev "to-$1" nomaster
}

# Ends everything on a host at once. Only this test starts processes there.
power_off() {
  local running
  while running=$(ip netns pids "$1" 2>/dev/null) && [[ -n $running ]]; do
    # shellcheck disable=SC2086 # One word for each process.
    kill -KILL $running 2>/dev/null
    sleep 0.1
  done
  unset "daemons[$1]"
}

power_off_all() {
  local host
  for host in "${hosts[@]}"; do
    power_off "$host"
  done
}

# start_daemon HOST master|worker [ARGUMENTS]
start_daemon() {
  local folder=$top/$1
  rm -rf "$folder"
  mkdir "$folder" && cp "$top/spark-defaults.conf" "$folder"
  : >"$folder/log"
  become "$1" "$checkout/submit-scripts/cluster/daemon" "$2" "$folder" "$1" "${@:3}" >>"$folder/log" 2>&1 &
  daemons[$1]=$!
  disown
}

# Sets `url`.
start_master() {
  {
    cat "$checkout/submit-scripts/cluster/standalone.conf"
    echo "spark.authenticate.secret $(od -An -v -N32 -tx1 /dev/urandom | tr -d ' \n')"
  } >"$top/spark-defaults.conf"
  start_daemon head master
  await "the master" grep -q 'spark://head:[0-9]' "$top/head/log"
  url=$(grep -m 1 -Eo 'spark://head:[0-9]+' "$top/head/log")
}

# Starts those that are not running.
start_workers() {
  local host
  for host in north south; do
    ip link set dev "to-$host" master switch
    [[ -n ${daemons[$host]:-} ]] || start_daemon "$host" worker "$url" 1 1000
  done
  for host in north south; do
    await "the worker on $host" grep -q 'Successfully registered' "$top/$host/log"
  done
}
