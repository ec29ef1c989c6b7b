reachlab_library(sim
  block.cpp
  experiment.cpp
  literal_engine.cpp
  machine.cpp
  network.cpp
  random.cpp
  reduction.cpp
  simulate.cpp
  skip_engine.cpp
  vector/engine.cpp
  vector/learn.cpp
  vector/noise.cpp
  vector/tally.cpp)
# Highway includes each of these again for every instruction set.
set_source_files_properties(vector/learn.cpp vector/noise.cpp vector/tally.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(reachlab_sim SYSTEM PRIVATE ${RANDOM123_INCLUDE_DIR})
target_link_libraries(reachlab_sim
  PUBLIC reachlab::core
  PRIVATE Eigen3::Eigen hwy::hwy TBB::tbb)
