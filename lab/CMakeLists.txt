reachlab_program_parts(lab_parts
  eval/command.cpp
  eval/figure.cpp
  eval/formulas.cpp
  eval/table.cpp)
target_link_libraries(lab_parts PUBLIC
  reachlab::analytics reachlab::cli reachlab::plots
  fmt::fmt nlohmann_json::nlohmann_json TBB::tbb)

add_executable(reachlab main.cpp)
reachlab_compile_options(reachlab)
target_link_libraries(reachlab PRIVATE lab_parts)
