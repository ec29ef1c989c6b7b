# The tests that need only the four numerical libraries, for scripts/check-arm.
cmake_minimum_required(VERSION 3.22)
project(engine-tests LANGUAGES CXX)

get_filename_component(root ../.. ABSOLUTE)
add_subdirectory(${root} reachlab)
find_package(Boost CONFIG REQUIRED)
find_package(Catch2 REQUIRED)
find_package(GSL REQUIRED)
find_package(hwy CONFIG REQUIRED)
find_package(TBB CONFIG REQUIRED)

file(GLOB sources ${root}/tests/sim/*.cpp ${root}/tests/core/*.cpp)
add_executable(engine-tests ${sources}
  ${root}/tests/analytics/accuracy.cpp ${root}/tests/analytics/gsl_handler.cpp
  ${root}/tests/support/files.cpp ${root}/tests/support/main.cpp
  ${root}/plots/files.cpp ${root}/verify/statistics.cpp)
reachlab_compile_options(engine-tests)
set_source_files_properties(${root}/tests/support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0)
target_compile_options(engine-tests PRIVATE -O1)
target_include_directories(engine-tests PRIVATE ${root} ${root}/sim ${root}/plots/include ${root}/verify/include)
target_compile_definitions(engine-tests PRIVATE
  FMT_HEADER_ONLY SOURCE_FOLDER="${root}" PROGRAM_FOLDER="" OUTSIDE_DATA="${REACHLAB_OUTSIDE_DATA}")
target_link_libraries(engine-tests PRIVATE
  reachlab::analytics reachlab::fit reachlab::sim Boost::headers Catch2::Catch2 GSL::gsl hwy::hwy TBB::tbb)

enable_testing()
include(Catch)
catch_discover_tests(engine-tests PROPERTIES SKIP_REGULAR_EXPRESSION "Skipped:")
