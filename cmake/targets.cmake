function(reachlab_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Without contraction, one seed gives the same bits on AVX2 and on AVX-512.
  # Designated initializers leave out the fields whose defaults serve.
  target_compile_options(${target} PRIVATE
    -ffp-contract=off -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
    $<$<BOOL:${REACHLAB_WERROR}>:-Werror>)
  # GCC 12 sees overlapping copies inside std::string's operator+ (its bug 105651).
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
endfunction()

# One library a folder. A library sees only the headers of those it links, so the compiler
# enforces the layering in docs/architecture.md.
function(reachlab_library name)
  add_library(reachlab_${name} STATIC ${ARGN})
  add_library(reachlab::${name} ALIAS reachlab_${name})
  set_target_properties(reachlab_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_include_directories(reachlab_${name}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  reachlab_compile_options(reachlab_${name})
endfunction()

# The code behind a program, as objects that its tests link too. Headers go by their path from the
# project's root, and are not installed.
function(reachlab_program_parts name)
  add_library(${name} OBJECT ${ARGN})
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
  reachlab_compile_options(${name})
  # Many small files share heavy headers, so they compile much faster joined.
  set_target_properties(${name} PROPERTIES UNITY_BUILD ${REACHLAB_JOIN_SOURCES} UNITY_BUILD_BATCH_SIZE 24)
endfunction()
