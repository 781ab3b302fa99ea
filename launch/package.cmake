# `cmake --install` and `cpack`.
include(GNUInstallDirs)

# The installed program finds the MPI and other libraries that it was built with, even where no module is loaded.
set_target_properties(hppsolve PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS hppsolve)
install(PROGRAMS backtest.sbatch DESTINATION ${CMAKE_INSTALL_DATADIR}/hppsolve)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The hppsolve project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "market bids for hybrid power plants, by decomposition over MPI")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Plans and backtests the bids of wind and solar plants with a battery and an electrolyzer.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "openmpi-bin, tzdata")
include(CPack)
