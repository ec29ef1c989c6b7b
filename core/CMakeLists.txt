file(GLOB sources CONFIGURE_DEPENDS *.cpp)
reachlab_library(core ${sources})
target_link_libraries(reachlab_core PRIVATE $<BUILD_INTERFACE:Boost::headers> Threads::Threads)
set_source_files_properties(version.cpp PROPERTIES
  COMPILE_DEFINITIONS REACHLAB_VERSION="${PROJECT_VERSION}")
