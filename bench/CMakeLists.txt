find_package(benchmark REQUIRED)

add_executable(bench exact_solutions.cpp one_target.cpp)
reachlab_compile_options(bench)
target_link_libraries(bench PRIVATE
  reachlab::analytics reachlab::sim benchmark::benchmark_main GSL::gsl hwy::hwy TBB::tbb)
