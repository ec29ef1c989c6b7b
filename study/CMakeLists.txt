file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)

# A model is a file models/NAME.cpp and its name here; docs/own-model.md says what the file holds.
# Messages name them in this order.
set(models
  static_aim
  reward
  three_layer
  gradient
  state_space
  population
  two_rate
  bci)
list(TRANSFORM models APPEND _model)
set(all_models ${CMAKE_CURRENT_BINARY_DIR}/generated/all_models.cpp)
reachlab_call_each(${all_models} reachlab/study/models.hpp reachlab::study
  "Models::Models()" "void add_to(Models& models)" "add_to(*this)" ${models})

reachlab_library(study ${sources} ${all_models})
target_include_directories(reachlab_study PRIVATE ${PROJECT_SOURCE_DIR})
target_include_directories(reachlab_study SYSTEM PRIVATE ${LIBZIP_INCLUDE_DIR})
target_link_libraries(reachlab_study
  PUBLIC reachlab::fit reachlab::plots reachlab::sim
  PRIVATE reachlab::analytics $<BUILD_INTERFACE:Boost::headers>
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> fmt::fmt TBB::tbb
          tomlplusplus::tomlplusplus EXPAT::EXPAT $<BUILD_INTERFACE:Iconv::Iconv> ${Iconv_LIBRARIES} ${LIBZIP_LIBRARY})
# Small batches, so that an edit is compiled in seconds. The linter and the sanitizers choose their own.
if(NOT CMAKE_UNITY_BUILD)
  set_target_properties(reachlab_study PROPERTIES UNITY_BUILD_BATCH_SIZE 8)
endif()
