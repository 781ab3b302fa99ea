#!/usr/bin/env bash
# Installs what is missing, builds, and backtests the synthetic example under mpirun. Options go to `hppsolve backtest`.
# shellcheck source=launch/setup.sh
source "$(dirname "$0")/setup.sh"

install_packages build
if [[ -f build/CMakeCache.txt ]]; then build build hppsolve; else build build hppsolve -DHPPSOLVE_TESTS=OFF; fi

example=build/example-portfolio
[[ -f $example/case.toml ]] || build/hppsolve init "$example" --scheme portfolio >/dev/null

# Open MPI refuses root, and more ranks than cores; and it looks for ssh, even on one machine.
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
command -v ssh >/dev/null || export OMPI_MCA_plm_rsh_agent=false
cores=$(nproc)
set -x
mpirun -np $((cores < 2 ? 2 : cores > 8 ? 8 : cores)) build/hppsolve backtest $example/case.toml --out $example/results --fresh "$@"
