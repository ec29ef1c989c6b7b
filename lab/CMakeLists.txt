file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/(main|[a-z]+_ranks)\\.cpp$")
reachlab_program_parts(lab_parts ${sources})
target_link_libraries(lab_parts PUBLIC
  reachlab::analytics reachlab::cli reachlab::fit reachlab::plots reachlab::sim
  Boost::headers fmt::fmt nlohmann_json::nlohmann_json TBB::tbb tomlplusplus::tomlplusplus
  EXPAT::EXPAT ${LIBZIP_LIBRARY})
target_include_directories(lab_parts SYSTEM PUBLIC ${LIBZIP_INCLUDE_DIR})

add_executable(reachlab main.cpp sweep/local_ranks.cpp)
reachlab_compile_options(reachlab)
target_link_libraries(reachlab PRIVATE lab_parts)

# A program of its own, which reachlab becomes under mpirun. So reachlab itself never loads MPI.
if(REACHLAB_MPI AND MPI_CXX_FOUND)
  add_executable(reachlab-mpi main.cpp sweep/mpi_ranks.cpp)
  reachlab_compile_options(reachlab-mpi)
  target_link_libraries(reachlab-mpi PRIVATE lab_parts MPI::MPI_CXX)
  add_dependencies(reachlab reachlab-mpi)
endif()
