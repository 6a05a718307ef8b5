#!/usr/bin/env bash
# One task of an experiment's or a batch's array, or the job that collects them. `submit` starts it.
#SBATCH --ntasks=1
set -euo pipefail

# Without this, .NET takes every core of a node that does not confine its jobs.
export DOTNET_PROCESSOR_COUNT=${SLURM_CPUS_PER_TASK:-1}

# The arguments: .NET's folder, a home folder, the array's first case or "collect", and then the command.
export DOTNET_ROOT=$1 DOTNET_CLI_HOME=$2 HOME=${HOME:-$2}
first=$3
shift 3
if [[ $first == collect ]]; then
    # A task that died has left another build's case in its place.
    if "$@" --list | grep $'\tfinished by build' >&2; then
        echo "error: This build has not finished those cases. Submit again." >&2
        exit 2
    fi

    exec "$@" --collect
fi

exec "$@" --case "$((first + SLURM_ARRAY_TASK_ID))"
