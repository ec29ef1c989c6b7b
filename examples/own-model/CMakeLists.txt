cmake_minimum_required(VERSION 3.22)
project(own-model LANGUAGES CXX)

if(NOT TARGET reachlab::study)
  find_package(reachlab REQUIRED COMPONENTS study)
endif()

add_executable(own-model main.cpp)
target_link_libraries(own-model PRIVATE reachlab::study)
