reachlab_library(cli
  manifest.cpp
  names.cpp
  output_folder.cpp
  parameters.cpp
  program.cpp
  streams.cpp
  terminal.cpp
  values.cpp)
target_link_libraries(reachlab_cli
  PUBLIC reachlab::core fmt::fmt
  PRIVATE reachlab::plots CLI11::CLI11 TBB::tbb)
target_include_directories(reachlab_cli SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR})
