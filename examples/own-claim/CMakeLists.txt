cmake_minimum_required(VERSION 3.22)
project(own-claim LANGUAGES CXX)

if(NOT TARGET reachlab::verify)
  find_package(reachlab REQUIRED COMPONENTS verify)
endif()

add_executable(own-claim main.cpp)
target_link_libraries(own-claim PRIVATE reachlab::verify)
