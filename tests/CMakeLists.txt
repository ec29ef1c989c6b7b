find_package(Catch2 REQUIRED)
include(Catch)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/preload/[^/]*$")
add_executable(tests ${sources})
reachlab_compile_options(tests)
set_target_properties(tests PROPERTIES UNITY_BUILD ${REACHLAB_JOIN_SOURCES} UNITY_BUILD_BATCH_SIZE 16)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
reachlab_optimize_lightly(tests)
# The tests of the engines reach into their private headers.
target_include_directories(tests PRIVATE ${PROJECT_SOURCE_DIR}/sim)
target_compile_definitions(tests PRIVATE
  SOURCE_FOLDER="${PROJECT_SOURCE_DIR}"
  PROGRAM_FOLDER="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}"
  OUTSIDE_DATA="${REACHLAB_OUTSIDE_DATA}")
target_link_libraries(tests PRIVATE paper_claims reachlab::study nlohmann_json::nlohmann_json hwy::hwy GSL::gsl Catch2::Catch2)
add_dependencies(tests verify reachlab)

if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  add_library(failing_locks MODULE preload/failing_locks.cpp)
  reachlab_compile_options(failing_locks)
  # gnuplot inherits it, and has no sanitizer's library.
  target_compile_options(failing_locks PRIVATE -fno-sanitize=all)
  target_compile_definitions(tests PRIVATE FAILING_LOCKS="$<TARGET_FILE:failing_locks>")
  add_dependencies(tests failing_locks)
endif()

catch_discover_tests(tests PROPERTIES SKIP_REGULAR_EXPRESSION "Skipped:")
