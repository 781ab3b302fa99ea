hppsolve_layer(hppsolve_master)
target_link_libraries(hppsolve_master PUBLIC hppsolve_common)
find_package(Eigen3 REQUIRED NO_MODULE)
target_link_libraries(hppsolve_master PRIVATE Eigen3::Eigen)
