# shellcheck shell=bash
# What Slurm allotted: the cores, memory and address of each node. Memory is in MB.

# The cores of each node, one a line. Slurm writes 8, 8 and 4 as 8(x2),4.
cores_by_node() {
  local group i
  for group in ${SLURM_JOB_CPUS_PER_NODE//,/ }; do
    [[ $group =~ ^([0-9]+)(\(x([0-9]+)\))?$ ]] || return 1
    for ((i = 0; i < ${BASH_REMATCH[3]:-1}; i++)); do
      echo "${BASH_REMATCH[1]}"
    done
  done
}

job_nodes() {
  scontrol show hostnames "$SLURM_JOB_NODELIST"
}

# By its name, since SLURM_NODEID is 0 in the job's script wherever sbatch --batch has put it.
node_cores() {
  local place
  place=$(job_nodes | grep -nxF -m 1 -e "$SLURMD_NODENAME")
  cores_by_node | sed -n "${place%%:*}p"
}

# node_field FIELD [NODE]: from Slurm's record of a node. Nothing, at a site that hides the records.
node_field() {
  scontrol show node "${2:-$SLURMD_NODENAME}" 2>/dev/null | sed -n "s/^\(.* \)\{0,1\}$1=\([^ ]*\).*/\2/p"
}

resolve() {
  getent ahostsv4 "$1" | awk '{ print $1; exit }'
}

# The address of this node from which it reaches another of the job's, else its first.
outward_address() {
  local peer address
  peer=$(job_nodes | grep -vxF -m 1 -e "$SLURMD_NODENAME") || return
  address=$(node_field NodeAddr "$peer")
  address=$(PATH=$PATH:/usr/sbin:/sbin ip -o route get "$(resolve "${address:-$peer}")" 2>/dev/null |
    sed -n 's/.* src \([^ ]*\).*/\1/p')
  [[ -n $address ]] || read -r address _ < <(hostname -I 2>/dev/null)
  [[ -n $address ]] && echo "$address"
}

# The address by which Slurm reaches this node, since a node's name need not resolve.
node_address() {
  local address
  address=$(node_field NodeAddr)
  address=${address:-$HOSTNAME}
  # Debian gives a machine's own name the address 127.0.1.1, where no other node would find it.
  [[ $address != 127.* && $(resolve "$address") == 127.* ]] && outward_address && return
  echo "$address"
}

node_memory() {
  local memory cores
  if ((${SLURM_MEM_PER_NODE:-0} > 0)); then
    echo "$SLURM_MEM_PER_NODE"
  elif ((${SLURM_MEM_PER_CPU:-0} > 0)); then
    echo $((SLURM_MEM_PER_CPU * $(node_cores)))
  else
    # No limit was set: take the share of the node that our cores are.
    memory=$(node_field RealMemory)
    # RealMemory is 1 where a site does not schedule memory.
    ((${memory:-0} > 1)) || memory=$(awk '/^MemTotal:/ { print int($2 / 1024) }' /proc/meminfo)
    cores=$(node_field CPUTot)
    echo $((memory * $(node_cores) / ${cores:-$(getconf _NPROCESSORS_CONF)}))
  fi
}

# The heap of this node's executor, and of the driver if that is here too, for a command.
node_heap() {
  local least=512 daemon=300 jvm=200 users=1 memory heap
  # Where the job's script runs are master and driver, beside the worker and its executor.
  [[ $SLURMD_NODENAME == "$ROUNDMC_DRIVER_NODE" ]] && users=2
  memory=$(node_memory)
  heap=$(((memory / users - daemon - jvm) * 9 / 10))
  if ((heap < least)); then
    warn "$SLURMD_NODENAME has only $memory MB; ask sbatch for --mem=$((users * 1100))M or more"
    heap=$least
  fi
  # The runs of a sweep are processes of their own, and get the rest.
  [[ $1 == sweep ]] && heap=$least
  echo "$heap"
}
