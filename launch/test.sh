#!/usr/bin/env bash
# Installs what is missing, builds, and runs the tests. Options go to ctest, as in: launch/test.sh -R Resume
# shellcheck source=launch/setup.sh
source "$(dirname "$0")/setup.sh"

install_packages build test
build build all -DHPPSOLVE_TESTS=ON ${HPPSOLVE_WERROR:+"-DHPPSOLVE_WERROR=$HPPSOLVE_WERROR"}
run_tests build "$@"
