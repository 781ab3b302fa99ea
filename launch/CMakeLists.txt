find_package(CLI11 REQUIRED)

hppsolve_layer(hppsolve_launch)
target_link_libraries(hppsolve_launch PUBLIC hppsolve_master hppsolve_worker PRIVATE CLI11::CLI11)
# The parser is slow to optimise and runs once.
set_source_files_properties(commands/command_line.cpp PROPERTIES COMPILE_OPTIONS -O0)

add_executable(hppsolve main.cpp)
target_link_libraries(hppsolve PRIVATE hppsolve_launch)

include(library/library.cmake)
include(python/python.cmake)
include(package.cmake)
