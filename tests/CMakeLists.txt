find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

file(WRITE ${PROJECT_BINARY_DIR}/source_folder.txt ${PROJECT_SOURCE_DIR})

# The program with one more scheme, whose days fail, crash or wait on request.
add_executable(hppsolve_fake fake/main.cpp)
target_link_libraries(hppsolve_fake PRIVATE hppsolve_launch)

# The tests of a team, which run under mpirun.
add_executable(hppsolve_team_tests messaging/main.cpp)
target_include_directories(hppsolve_team_tests PRIVATE .)
target_compile_options(hppsolve_team_tests PRIVATE -O0)
target_link_libraries(hppsolve_team_tests PRIVATE hppsolve_common GTest::gmock)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_executable(hppsolve_tests ${sources})
hppsolve_unite(hppsolve_tests ${sources})
target_include_directories(hppsolve_tests PRIVATE .)
target_compile_options(hppsolve_tests PRIVATE -O0) # Test code is slow to optimise and does little itself.
target_link_libraries(hppsolve_tests PRIVATE hppsolve_launch hppsolve_bench rapidcheck GTest::gmock GTest::gtest_main)
add_dependencies(hppsolve_tests hppsolve hppsolve_fake hppsolve_team_tests newsvendor)
gtest_discover_tests(hppsolve_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES DISCOVERY_TIMEOUT 60 PROPERTIES ENVIRONMENT RC_PARAMS=seed=1)

# The Python package, one test for each file. Debian's interpreter comes first, as pyenv's or conda's lacks its packages.
find_program(HPPSOLVE_PYTHON python3 HINTS /usr/bin DOC "The interpreter for the tests of the Python package")
if(NOT HPPSOLVE_SANITIZE)
  file(GLOB python_tests CONFIGURE_DEPENDS python/test_*.py)
  foreach(file IN LISTS python_tests)
    cmake_path(GET file STEM name)
    add_test(NAME Python.${name} COMMAND ${HPPSOLVE_PYTHON} -B -m pytest -q -p no:cacheprovider ${file})
    set_tests_properties(Python.${name} PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
  endforeach()
endif()
