cmake_minimum_required(VERSION 3.22)
project(newsvendor LANGUAGES CXX)

find_package(hppsolve REQUIRED)
add_executable(newsvendor main.cpp)
target_link_libraries(newsvendor PRIVATE hppsolve::hppsolve)
