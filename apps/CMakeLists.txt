file(GLOB sources CONFIGURE_DEPENDS cli/*.cpp)
reachlab_own_library(cli ${sources})
target_link_libraries(cli PUBLIC flags PRIVATE CLI11::CLI11 TBB::tbb)
reachlab_optimize_lightly(cli)

add_executable(verify verify/console.cpp verify/main.cpp)
reachlab_compile_options(verify)
reachlab_join_sources(verify)
reachlab_optimize_lightly(verify)
target_link_libraries(verify PRIVATE cli paper_claims)

file(GLOB sources CONFIGURE_DEPENDS reachlab/*.cpp)
list(FILTER sources EXCLUDE REGEX "/(main|[a-z]+_ranks)\\.cpp$")
reachlab_own_library(commands ${sources})
target_link_libraries(commands PUBLIC cli study_flags)
reachlab_optimize_lightly(commands)

add_executable(reachlab reachlab/main.cpp reachlab/local_ranks.cpp)
reachlab_compile_options(reachlab)
target_link_libraries(reachlab PRIVATE commands)

# A program of its own, which reachlab becomes under mpirun. So reachlab itself never loads MPI.
if(REACHLAB_MPI AND MPI_CXX_FOUND)
  add_executable(reachlab-mpi reachlab/main.cpp reachlab/mpi_ranks.cpp)
  reachlab_compile_options(reachlab-mpi)
  target_link_libraries(reachlab-mpi PRIVATE commands MPI::MPI_CXX)
  add_dependencies(reachlab reachlab-mpi)
endif()
