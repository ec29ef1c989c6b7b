reachlab_library(core angles.cpp checks.cpp reward.cpp version.cpp)
set_source_files_properties(version.cpp PROPERTIES
  COMPILE_DEFINITIONS REACHLAB_VERSION="${PROJECT_VERSION}")
