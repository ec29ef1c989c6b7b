find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/optimizers\\.cpp$")
add_executable(bench ${sources})
reachlab_compile_options(bench)
target_link_libraries(bench PRIVATE
  reachlab::study fmt::fmt nlohmann_json::nlohmann_json reachlab::analytics reachlab::sim benchmark::benchmark_main GSL::gsl hwy::hwy TBB::tbb)

find_package(NLopt QUIET)
if(NLopt_FOUND)
  target_sources(bench PRIVATE optimizers.cpp)
  target_link_libraries(bench PRIVATE NLopt::nlopt)
endif()

# The floor times the engine's own generator.
target_include_directories(bench PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/sim)
target_compile_definitions(bench PRIVATE
  RIVALS_SCRIPT="${CMAKE_CURRENT_SOURCE_DIR}/rivals.py"
  OUTSIDE_DATA="${REACHLAB_OUTSIDE_DATA}"
  REACHLAB_PROGRAM="$<TARGET_FILE:reachlab>")
add_dependencies(bench reachlab)
