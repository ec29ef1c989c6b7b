cmake_minimum_required(VERSION 3.22)
project(example LANGUAGES CXX)

# Either an installed reachlab, or its sources: -DREACHLAB_GIT_URL=…
if(REACHLAB_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(reachlab GIT_REPOSITORY ${REACHLAB_GIT_URL} GIT_TAG ${REACHLAB_GIT_TAG})
  FetchContent_MakeAvailable(reachlab)
elseif(NOT TARGET reachlab::sim)
  find_package(reachlab REQUIRED)
endif()

add_executable(example main.cpp)
target_link_libraries(example PRIVATE reachlab::analytics reachlab::sim)
