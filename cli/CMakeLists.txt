reachlab_library(cli
  names.cpp
  output_folder.cpp
  parameters.cpp
  program.cpp
  terminal.cpp
  values.cpp)
target_link_libraries(reachlab_cli
  PUBLIC reachlab::core
  PRIVATE reachlab::plots CLI11::CLI11 fmt::fmt TBB::tbb)
