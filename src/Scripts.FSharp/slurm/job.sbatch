#!/usr/bin/env bash
# One task of an experiment's array, or the job that collects them. `submit` starts it.
#SBATCH --ntasks=1
set -euo pipefail

# Without this, .NET takes every core of a node that does not confine its jobs.
export DOTNET_PROCESSOR_COUNT=${SLURM_CPUS_PER_TASK:-1}

role=$1
shift
if [[ $role == case ]]; then
    exec dotnet fsi "$@" --case "$SLURM_ARRAY_TASK_ID"
fi

exec dotnet fsi "$@" --collect
