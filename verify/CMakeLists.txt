file(GLOB sources CONFIGURE_DEPENDS *.cpp eval/*.cpp formula/*.cpp report/*.cpp)
reachlab_library(verify ${sources})
reachlab_embed_text(reachlab_verify report/pages.css pages.inc)
target_include_directories(reachlab_verify PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(reachlab_verify
  PUBLIC reachlab::plots reachlab::sim
  PRIVATE $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
          fmt::fmt TBB::tbb)
set_target_properties(reachlab_verify PROPERTIES UNITY_BUILD_BATCH_SIZE 64)
reachlab_optimize_lightly(reachlab_verify)
