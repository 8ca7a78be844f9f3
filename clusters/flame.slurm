#!/usr/bin/env bash
# The paper's flame on one node of four GPUs. Submit it again to go on from its last checkpoint.
#SBATCH --job-name=lox-gh2
#SBATCH --nodes=1
#SBATCH --ntasks-per-node=4
#SBATCH --gpus-per-node=4
#SBATCH --time=04:00:00
#SBATCH --signal=USR1@300
set -euo pipefail

out=results/lox_gh2_flame
restart=()
if compgen -G "$out/checkpoint_*.h5" >/dev/null; then
  restart=(--restart "$out")
fi

# Each rank must see all four GPUs, or MPI cannot copy between them.
srun --gpu-bind=none build-cuda/cryoflame run cases/lox_gh2_flame.yaml --out "$out" "${restart[@]}" \
  --set parameters.cells_per_lip=100 --set "time.end=15 * flow_through" \
  --set checkpoint.steps=100000
