#!/bin/bash
# Fuzzes the data file readers under the address and undefined-behaviour sanitizers. Needs clang and libclang-rt-dev.
# Usage: tests/fuzz/run.sh SECONDS [MORE SEED FOLDERS]. Findings and the corpus go to build-fuzz/.
set -euo pipefail
cd "$(dirname "$0")/../.."
seconds=${1:?give the seconds to run}
shift

mkdir -p build-fuzz/corpus
flags=(-std=c++20 -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS "-fsanitize=fuzzer,address,undefined" -fno-sanitize-recover=all)
objects=()
for source in tests/fuzz/data_file_fuzzer.cpp common/series/{series,series_key,time_series}.cpp common/settings/{json,setting,value}.cpp \
  common/support/{calendar,encoding,files,gzip,words}.cpp common/series/files/{.,formats}/*.cpp; do
  [[ $source == */case_data.cpp || $source == */own_forecasts.cpp || $source == */bid_file.cpp ]] && continue
  objects+=("build-fuzz/$(basename "$source" .cpp).o")
  $(command -v ccache) clang++ "${flags[@]}" -Icommon -Itests -c "$source" -o "${objects[-1]}"
done
clang++ "${flags[@]}" "${objects[@]}" -lcctz -lfmt -lpugixml -lzip -lz -o build-fuzz/fuzzer
build-fuzz/fuzzer -max_total_time="$seconds" -max_len=8192 -timeout=120 -rss_limit_mb=6000 -artifact_prefix=build-fuzz/ \
  build-fuzz/corpus tests/fuzz/seeds "$@"
