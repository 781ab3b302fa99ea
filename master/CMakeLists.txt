hppsolve_layer(hppsolve_master)
target_link_libraries(hppsolve_master PUBLIC hppsolve_common)
find_package(Eigen3 REQUIRED NO_MODULE)
target_link_libraries(hppsolve_master PRIVATE Eigen3::Eigen)

# The report's HTML, CSS and scripts, and the charting library, become part of the program.
find_file(HPPSOLVE_CHART_JS chart.min.js PATHS /usr PATH_SUFFIXES share/javascript/chart.js REQUIRED
          DOC "chart.min.js of Chart.js 3")
file(GLOB page_files CONFIGURE_DEPENDS report/page/*.html report/page/*.css report/page/*.js)
add_custom_command(
  OUTPUT page_files.cpp
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=page_files.cpp "-DFILES=${page_files};${HPPSOLVE_CHART_JS}"
          -P ${CMAKE_CURRENT_SOURCE_DIR}/report/embed.cmake
  DEPENDS report/embed.cmake ${page_files} ${HPPSOLVE_CHART_JS}
  VERBATIM)
target_sources(hppsolve_master PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/page_files.cpp)
