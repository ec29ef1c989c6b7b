find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(bench ${sources})
reachlab_compile_options(bench)
target_link_libraries(bench PRIVATE
  lab_parts reachlab::analytics reachlab::sim benchmark::benchmark_main GSL::gsl hwy::hwy TBB::tbb)

# The floor times the engine's own generator.
target_include_directories(bench PRIVATE ${PROJECT_SOURCE_DIR}/sim)
target_compile_definitions(bench PRIVATE
  RIVALS_SCRIPT="${CMAKE_CURRENT_SOURCE_DIR}/rivals.py"
  OUTSIDE_DATA="${REACHLAB_OUTSIDE_DATA}"
  REACHLAB_PROGRAM="$<TARGET_FILE:reachlab>")
add_dependencies(bench reachlab)
