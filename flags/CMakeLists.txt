file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/(flags|time_left|verify)\\.cpp$")

# Two libraries, so that the verify program does not wait for study to be compiled.
reachlab_own_library(flags flags.cpp time_left.cpp verify.cpp)
target_link_libraries(flags PUBLIC reachlab::verify fmt::fmt)
reachlab_optimize_lightly(flags)
reachlab_own_library(study_flags ${sources})
target_link_libraries(study_flags PUBLIC flags paper_formulas reachlab::study nlohmann_json::nlohmann_json)
reachlab_optimize_lightly(study_flags)
