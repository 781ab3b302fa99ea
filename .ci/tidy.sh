#!/usr/bin/env bash
# clang-tidy on one source file, after a build with Ninja. A clean result is remembered, under a hash of the checks, the
# flags and every file that the compiler read.
set -euo pipefail
file=$1
cache=${XDG_CACHE_HOME:-$HOME/.cache}/hppsolve-tidy

fingerprint() {
  local command object
  command=$(grep -m 1 -F -- "-c $PWD/$file\"" build/compile_commands.json) || return
  object=${command##* -o }
  mapfile -t inputs < <(ninja -C build -t deps "${object%% *}" 2>/dev/null | sed -n 's/^    //p')
  ((${#inputs[@]} > 0)) || return
  { clang-tidy --version && echo "${command//$PWD/}" && cat .clang-tidy && cd build && cat "${inputs[@]}"; } | sha256sum
}

key=$(fingerprint) || key=
stamp=$cache/${key%% *}
[[ -n $key && -f $stamp ]] && exit
if ! findings=$(clang-tidy -p build --quiet "$file" 2>&1); then
  echo "$findings"
  exit 1
fi
if [[ -n $key ]] && mkdir -p "$cache"; then touch "$stamp"; fi
