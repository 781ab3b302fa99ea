# The engine as a library for other projects: find_package(hppsolve), then link hppsolve::hppsolve.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(archive_folder ${CMAKE_INSTALL_LIBDIR}/hppsolve)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/hppsolve)
configure_package_config_file(library/hppsolveConfig.cmake.in hppsolveConfig.cmake INSTALL_DESTINATION ${config_folder}
                              PATH_VARS CMAKE_INSTALL_INCLUDEDIR archive_folder)
write_basic_package_version_file(hppsolveConfigVersion.cmake COMPATIBILITY SameMajorVersion)

install(TARGETS hppsolve_launch hppsolve_master hppsolve_worker hppsolve_common ARCHIVE DESTINATION ${archive_folder})
install(DIRECTORY library/hppsolve TYPE INCLUDE)
install(DIRECTORY library/example DESTINATION ${CMAKE_INSTALL_DATADIR}/hppsolve)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/hppsolveConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/hppsolveConfigVersion.cmake
        DESTINATION ${config_folder})

if(HPPSOLVE_TESTS)
  add_executable(newsvendor library/example/main.cpp)
  target_include_directories(newsvendor PRIVATE library)
  target_link_libraries(newsvendor PRIVATE hppsolve_launch)
endif()
