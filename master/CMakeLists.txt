hppsolve_layer(hppsolve_master)
target_link_libraries(hppsolve_master PUBLIC hppsolve_common)
find_package(Eigen3 REQUIRED NO_MODULE)
target_link_libraries(hppsolve_master PRIVATE Eigen3::Eigen)

# The report's HTML, CSS and scripts, the charting library and the example cases become part of the program.
find_file(HPPSOLVE_CHART_JS chart.min.js PATHS /usr PATH_SUFFIXES share/javascript/chart.js REQUIRED
          DOC "chart.min.js of Chart.js 3")
file(GLOB embedded_files CONFIGURE_DEPENDS report/page/*.html report/page/*.css report/page/*.js case/examples/*.toml)
add_custom_command(
  OUTPUT embedded_files.cpp
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=embedded_files.cpp "-DFILES=${embedded_files};${HPPSOLVE_CHART_JS}"
          -P ${CMAKE_CURRENT_SOURCE_DIR}/embedded/embed.cmake
  DEPENDS embedded/embed.cmake ${embedded_files} ${HPPSOLVE_CHART_JS}
  VERBATIM)
target_sources(hppsolve_master PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded_files.cpp)
