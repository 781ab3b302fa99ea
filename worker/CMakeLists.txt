hppsolve_layer(hppsolve_worker)
target_link_libraries(hppsolve_worker PUBLIC hppsolve_common)
find_package(Eigen3 REQUIRED NO_MODULE)
target_link_libraries(hppsolve_worker PRIVATE Eigen3::Eigen)
# GCC 12 sees an overread in every move of a Boost small_vector.
target_compile_options(hppsolve_worker PUBLIC $<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overread>)
