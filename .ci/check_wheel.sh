#!/usr/bin/env bash
# A wheel made from build/ runs the Python example in a fresh environment, outside the checkout.
set -euo pipefail
top=$PWD
python=$(sed -n 's/^HPPSOLVE_PYTHON:[A-Z]*=//p' build/CMakeCache.txt)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset PYTHONPATH

"$python" -m venv --system-site-packages env # for pandas, without a package index
env/bin/pip wheel --quiet --no-index --no-deps --config-settings build-dir="$top/build" "$top"
env/bin/pip install --quiet --no-index hppsolve-*.whl
env/bin/hppsolve --version
cp "$top/launch/python/example.py" .
MPLBACKEND=Agg env/bin/python example.py
test -s profit.png
