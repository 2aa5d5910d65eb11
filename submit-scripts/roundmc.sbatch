#!/usr/bin/env bash
# Runs a count or a sweep on a Spark cluster of its own, inside a Slurm job. See docs/clusters.md.
#
#   sbatch --nodes=4 --exclusive --time=2:00:00 roundmc.sbatch count f.cnf --journal f.journal
#
#SBATCH --job-name=roundmc
# A lost node costs only the tasks that ran on it.
#SBATCH --no-kill
# Stop ahead of the time limit, with time to print the result and clean up.
#SBATCH --signal=B:TERM@30
# shellcheck source-path=SCRIPTDIR
set -u

refuse() {
  printf 'roundmc: error: %s\n' "$1" >&2
  exit 2
}

# Slurm runs a copy of this file from its spool folder, but knows where the original is.
find_home() {
  local path
  path=$(scontrol show job "$SLURM_JOB_ID" | sed -n 's/^ *Command=//p' | head -n 1)
  # Some versions list the arguments after the path, which may have spaces of its own.
  while [[ ! -f $path && $path == *' '* ]]; do
    path=${path% *}
  done
  path=$(readlink -f -- "$path")
  echo "${path%/*/*}"
}

[[ -n ${SLURM_JOB_ID:-} && -n ${SLURMD_NODENAME:-} ]] ||
  refuse "this is a Slurm job: sbatch [SLURM OPTIONS] roundmc.sbatch count|sample|marginals|sweep [OPTIONS] FILE..."
job=${ROUNDMC_HOME:-$(find_home)}/submit-scripts/cluster/job.sh
[[ -f $job ]] || refuse "$SLURMD_NODENAME has no $job; set ROUNDMC_HOME to roundmc's folder"
# shellcheck source=cluster/job.sh
source "$job"
run_job "$@"
