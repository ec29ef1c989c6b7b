cmake_minimum_required(VERSION 3.22)
project(own-rule LANGUAGES CXX)

if(NOT TARGET reachlab::sim)
  find_package(reachlab REQUIRED COMPONENTS sim)
endif()

add_executable(own-rule main.cpp)
target_link_libraries(own-rule PRIVATE reachlab::sim)
