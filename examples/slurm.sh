#!/bin/sh
# Spreads one config over a Slurm job array. The config, its data and the run's folder lie on a shared file system.
#   sbatch examples/slurm.sh /shared/nilm/bin/nilm study.yaml /shared/runs/study
# The last job to finish writes the report. Submitting again computes only what is missing.
# So does a part of the array, such as --array=3,7. For other than 16 shards, give their number last:
#   sbatch --array=1-40 examples/slurm.sh /shared/nilm/bin/nilm study.yaml /shared/runs/study 40
#SBATCH --job-name=nilm
#SBATCH --array=1-16
#SBATCH --cpus-per-task=2
#SBATCH --mem=8G
#SBATCH --time=04:00:00
set -eu
shards=${4:-16}
if [ "${SLURM_ARRAY_TASK_MAX:-0}" -gt "$shards" ]; then
  echo "The array goes up to $SLURM_ARRAY_TASK_MAX, but there are $shards shards. Give their number as the fourth argument." >&2
  exit 2
fi
exec "$1" run "$2" --out "$3" --shard "$SLURM_ARRAY_TASK_ID/$shards"
