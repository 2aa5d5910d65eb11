# shellcheck shell=bash
# Starts and stops a Slurm of two nodes, in a network namespace that has only loopback. Its settings,
# key and state are in one folder, so it neither needs nor disturbs a Slurm or munge of the system.

daemons=()

write_slurm_conf() {
  local dir=$1 host
  host=$(hostname -s)
  # The nodes are unlike, as those of an allocation may be.
  cat <<END
ClusterName=roundmc
SlurmUser=root
SlurmctldHost=$host(127.0.0.1)
AuthInfo=socket=$dir/munge.socket
StateSaveLocation=$dir/state
SlurmdSpoolDir=$dir/spool-%n
SlurmctldPidFile=$dir/controller.pid
SlurmdPidFile=$dir/%n.pid
SlurmdParameters=config_overrides
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
DefMemPerCPU=1600
MailProg=/bin/true
MinJobAge=3600
# The usual ten seconds are too few on a loaded machine.
MessageTimeout=100
BatchStartTimeout=300
NodeName=a NodeHostname=$host NodeAddr=127.0.0.1 Port=17001 CPUs=3 RealMemory=5000 Features=large
NodeName=b NodeHostname=$host NodeAddr=127.0.0.2 Port=17002 CPUs=1 RealMemory=4000 Features=small
PartitionName=all Nodes=a,b Default=YES
END
}

both_nodes_idle() {
  [[ $(sinfo -h -t idle -o %D 2>/dev/null) == 2 ]]
}

start_slurm() {
  local dir=$1 node
  mkdir -p "$dir"/{state,spool-a,spool-b}
  (umask 077 && head -c 128 /dev/urandom >"$dir/munge.key")
  munged --foreground --force --key-file="$dir/munge.key" --socket="$dir/munge.socket" \
    --pid-file="$dir/munge.pid" --seed-file="$dir/munge.seed" >"$dir/munge.log" 2>&1 &
  daemons+=($!)
  await "munge" test -S "$dir/munge.socket"

  export SLURM_CONF=$dir/slurm.conf
  write_slurm_conf "$dir" >"$SLURM_CONF"
  slurmctld -D >"$dir/controller.log" 2>&1 &
  daemons+=($!)
  for node in a b; do
    slurmd -D -N "$node" >"$dir/$node.log" 2>&1 &
    daemons+=($!)
  done
  await "two idle nodes" both_nodes_idle
}

# A controller that does not answer may well have some.
no_jobs() {
  local jobs
  jobs=$(squeue -h 2>/dev/null) && [[ -z $jobs ]]
}

stop_slurm() {
  ((${#daemons[@]} > 0)) || return 0
  if ((${#daemons[@]} > 1)) && scancel --partition=all; then
    (await "the jobs' end" no_jobs)
  fi
  kill "${daemons[@]}" 2>/dev/null
  wait
}
