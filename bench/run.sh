#!/usr/bin/env bash
# Installs what is missing, builds, and runs the benchmark. See --help and docs/performance.md.
caller=$PWD
# shellcheck source=launch/setup.sh
source "$(dirname "$0")/../launch/setup.sh"

install_packages build bench
if [[ -z ${HPPSOLVE_BUILD:-} ]]; then
  build build simulate_cluster >&2
  build build hppsolve >&2
fi

top=$PWD
cd "$caller"
# Debian's libraries belong to Debian's Python, which need not be the first on the path.
exec "${PYTHON:-/usr/bin/python3}" "$top/bench/main.py" "$@"
