cmake_minimum_required(VERSION 3.25)
project(lookup LANGUAGES CXX)

find_package(cryoflame REQUIRED)
add_executable(lookup lookup.cpp)
target_link_libraries(lookup PRIVATE cryoflame::cryoflame)
