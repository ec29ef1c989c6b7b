find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(bench ${sources})
reachlab_compile_options(bench)
target_link_libraries(bench PRIVATE
  reachlab::analytics reachlab::sim benchmark::benchmark_main GSL::gsl hwy::hwy TBB::tbb)
