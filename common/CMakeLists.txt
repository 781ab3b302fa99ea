find_package(PkgConfig REQUIRED)
pkg_check_modules(COIN REQUIRED IMPORTED_TARGET cbc)
find_package(fmt REQUIRED)
find_library(CCTZ_LIBRARY cctz REQUIRED)
find_package(Boost REQUIRED COMPONENTS serialization)

hppsolve_layer(hppsolve_common)
target_link_libraries(hppsolve_common PUBLIC fmt::fmt Boost::serialization PRIVATE PkgConfig::COIN)
target_link_libraries(hppsolve_common PRIVATE ${CCTZ_LIBRARY})
