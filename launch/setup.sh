# shellcheck shell=bash
# What demo.sh, test.sh and .ci/run share. It moves to the top of the checkout.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# install_packages GROUP...: whatever is missing of those groups in packages.txt.
install_packages() {
  if ! command -v dpkg-query >/dev/null || [[ -n ${HPPSOLVE_NO_INSTALL:-} ]]; then
    echo "Installing nothing: launch/packages.txt names what the build needs." >&2
    return
  fi
  local group names name missing=() as_root=()
  while read -r group names; do
    [[ " $* " == *" $group "* ]] || continue
    for name in $names; do
      [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$name" 2>/dev/null) =~ (^|$'\n')installed ]] || missing+=("$name")
    done
  done <launch/packages.txt
  ((${#missing[@]} > 0)) || return 0

  echo "Installing ${missing[*]}" >&2
  if ((EUID != 0)); then
    as_root=(sudo)
    if ! command -v sudo >/dev/null || ! sudo true; then
      echo "That needs root. Ask for: apt-get install ${missing[*]}" >&2
      echo "Or see 'Building without root' in docs/cluster.md." >&2
      exit 1
    fi
  fi
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  "${apt[@]}" update || echo "Going on with the package lists at hand." >&2
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}"
}

# build FOLDER TARGET [CMAKE_OPTION...]
build() {
  local folder=$1 target=$2 first_time=()
  shift 2
  if [[ ! -f $folder/CMakeCache.txt ]]; then
    if command -v ninja >/dev/null; then first_time+=(-G Ninja); fi
    if command -v ccache >/dev/null; then first_time+=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache); fi
  fi
  cmake -B "$folder" --log-level=WARNING "${first_time[@]}" "$@"
  cmake --build "$folder" --target "$target" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
}

# run_tests FOLDER [CTEST_OPTION...]
run_tests() {
  ctest --test-dir "$1" --parallel "$(nproc)" --output-on-failure --no-tests=error --timeout 900 "${@:2}"
}
