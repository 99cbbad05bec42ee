#!/bin/sh
# Spreads one config over a Slurm job array. The config, its data and the run's folder lie on a shared file system.
#   sbatch examples/slurm.sh /shared/nilm/bin/nilm study.yaml /shared/runs/study
# The last job to finish writes the report. Submitting again computes only what is missing.
#SBATCH --job-name=nilm
#SBATCH --array=1-16
#SBATCH --cpus-per-task=2
#SBATCH --mem=8G
#SBATCH --time=04:00:00
set -eu
exec "$1" run "$2" --out "$3" --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_MAX"
