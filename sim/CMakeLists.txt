file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
reachlab_library(sim ${sources})
# Highway includes each of these again for every instruction set.
file(GLOB_RECURSE kernels *_kernel.cpp)
set_source_files_properties(${kernels} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
reachlab_vectorize(reachlab_sim)
set_target_properties(reachlab_sim PROPERTIES UNITY_BUILD_BATCH_SIZE 64)
target_include_directories(reachlab_sim SYSTEM PRIVATE ${RANDOM123_INCLUDE_DIR})
target_link_libraries(reachlab_sim
  PUBLIC reachlab::core
  PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> hwy::hwy TBB::tbb)
