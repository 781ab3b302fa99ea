cmake_minimum_required(VERSION 3.22)
project(hppsolve VERSION 0.1.0 LANGUAGES CXX)

option(HPPSOLVE_TESTS "Build the tests" ON)
option(HPPSOLVE_UNITY "Compile each folder as one file: faster from scratch, slower after a small edit" ON)
option(HPPSOLVE_WERROR "Treat warnings as errors" OFF)
option(HPPSOLVE_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# No fused multiply-add: results must be the same bytes on every node of a mixed cluster.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-sign-compare -Wno-missing-field-initializers
                    -ffp-contract=off $<$<BOOL:${HPPSOLVE_WERROR}>:-Werror>)

if(HPPSOLVE_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1 -D_GLIBCXX_ASSERTIONS")
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

# Most of a file's compile time goes to the libraries' headers, so a folder's files share one reading of them.
function(hppsolve_unite target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${HPPSOLVE_UNITY} UNITY_BUILD_MODE GROUP)
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  foreach(source IN LISTS ARGN)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(REPLACE / - group ${folder})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# A library of every source below the calling folder. That folder alone joins the include path, so including a layer
# that is not linked fails to compile.
function(hppsolve_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(${name} STATIC ${sources})
  set_target_properties(${name} PROPERTIES LINKER_LANGUAGE CXX)
  hppsolve_unite(${name} ${sources})
  target_include_directories(${name} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
endfunction()

add_subdirectory(common)
add_subdirectory(master)
add_subdirectory(worker)
add_subdirectory(launch)
add_subdirectory(bench)
if(HPPSOLVE_SANITIZE)
  # With sanitizers these two take longer to optimise than their tests gain by it.
  target_compile_options(hppsolve_master PRIVATE -O0)
  target_compile_options(hppsolve_launch PRIVATE -O0)
endif()
if(HPPSOLVE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
