#!/usr/bin/env bash
# The installed program and the one in the .deb each run `init` and `backtest`, outside the checkout.
set -euo pipefail
build=$PWD/build
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

cmake --install "$build" --prefix installed >/dev/null
cpack --config "$build/CPackConfig.cmake" >/dev/null
depends=$(dpkg-deb --field hppsolve_*.deb Depends)
echo "Depends: $depends"
for package in coinor-libcbc libboost-mpi openmpi-bin tzdata; do grep -q "$package" <<<"$depends"; done
dpkg-deb --extract hppsolve_*.deb unpacked

for prefix in installed unpacked/usr; do
  test -x $prefix/share/hppsolve/backtest.sbatch
  $prefix/bin/hppsolve --version
  $prefix/bin/hppsolve init $prefix/example >/dev/null
  $prefix/bin/hppsolve backtest $prefix/example/case.toml --out $prefix/results --from 2024-04-07 --policy forecast
done
cmp installed/results/steps.csv unpacked/usr/results/steps.csv

# Another project finds the installed library.
cmake -S installed/share/hppsolve/example -B newsvendor -DCMAKE_PREFIX_PATH="$PWD/installed" >/dev/null
cmake --build newsvendor >/dev/null
newsvendor/newsvendor | grep "buy 67"
