#!/usr/bin/env bash
# .ci/tidy.sh [FOLDER...]: clang-tidy on all that the build compiles, or on those folders, after a build with Ninja. A
# clean result is remembered, under a hash of the checks, the flags and every file that the compiler read.
set -euo pipefail
cache=${XDG_CACHE_HOME:-$HOME/.cache}/hppsolve-tidy

fingerprint() {
  local command object
  command=$(grep -m 1 -F -- "-c $1\"" build/compile_commands.json) || return
  object=${command##* -o }
  mapfile -t inputs < <(ninja -C build -t deps "${object%% *}" 2>/dev/null | sed -n 's/^    //p')
  ((${#inputs[@]} > 0)) || return
  { clang-tidy --version && echo "$command" && cat .clang-tidy && cd build && cat "${inputs[@]}"; } |
    sed "s|$PWD||g" | sha256sum
}

check() {
  local key stamp findings
  key=$(fingerprint "$1") || key=
  stamp=$cache/${key%% *}
  [[ -n $key && -f $stamp ]] && return
  if ! findings=$(clang-tidy -p build --quiet "$1" 2>&1); then
    echo "$findings"
    return 1
  fi
  if [[ -n $key ]] && mkdir -p "$cache"; then touch "$stamp"; fi
}

units() {
  local all folder
  all=$(sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' build/compile_commands.json | grep -v '/embedded_files\.cpp$')
  (($# > 0)) || echo "$all"
  for folder in "${@%/}"; do grep -F -e "/unity_${folder//\//-}_cxx" -e "$PWD/$folder/" <<<"$all"; done
}

if [[ ${1:-} == --unit ]]; then
  check "$2"
else
  units "$@" | xargs -d '\n' -n 1 -P "$(nproc)" "$0" --unit
fi
