cmake_minimum_required(VERSION 3.25)
project(reachlab VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Verified models of motor learning")

option(REACHLAB_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(REACHLAB_BUILD_BENCH "Build the benchmark" ${PROJECT_IS_TOP_LEVEL})
option(REACHLAB_JOIN_SOURCES "Compile claims and tests in batches, which is much faster" ON)
option(REACHLAB_MPI "Let sweeps use MPI, if it is installed" ON)
option(REACHLAB_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

add_subdirectory(core)
add_subdirectory(analytics)
add_subdirectory(sim)
add_subdirectory(plots)
add_subdirectory(cli)
add_subdirectory(verify)
add_subdirectory(lab)

if(REACHLAB_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(REACHLAB_BUILD_BENCH)
  add_subdirectory(bench)
endif()
