find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(hppsolve_tests ${sources})
target_include_directories(hppsolve_tests PRIVATE .)
target_compile_options(hppsolve_tests PRIVATE -O0) # Test code is slow to optimise and does little itself.
target_link_libraries(hppsolve_tests PRIVATE hppsolve_common GTest::gmock GTest::gtest_main)
gtest_discover_tests(hppsolve_tests DISCOVERY_MODE PRE_TEST)
