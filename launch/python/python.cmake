# The Python package: as links in build/python, and as the install component `python` that a wheel is made of.

set(package ${PROJECT_BINARY_DIR}/python/hppsolve)
file(GLOB modules CONFIGURE_DEPENDS python/hppsolve/*.py python/hppsolve/py.typed)
file(REMOVE_RECURSE ${package})
file(MAKE_DIRECTORY ${package}/bin)
foreach(module IN LISTS modules)
  cmake_path(GET module FILENAME name)
  file(CREATE_LINK ${module} ${package}/${name} SYMBOLIC)
endforeach()
file(CREATE_LINK ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/hppsolve ${package}/bin/hppsolve SYMBOLIC)
# The first launcher on the user's PATH may belong to another MPI, as in a conda environment.
file(WRITE ${package}/build.json "{\"version\": \"${PROJECT_VERSION}\", \"mpiexec\": \"${MPIEXEC_EXECUTABLE}\"}\n")

install(FILES ${modules} ${package}/build.json DESTINATION hppsolve COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS hppsolve DESTINATION hppsolve/bin COMPONENT python EXCLUDE_FROM_ALL)
