function(reachlab_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Without contraction, one seed gives the same bits on AVX2 and on AVX-512.
  target_compile_options(${target} PRIVATE -ffp-contract=off $<$<CONFIG:Release>:-O2>)
  # Warnings are for those who edit the code, and take a tenth of the parser's time.
  # Designated initializers leave out the fields whose defaults serve.
  if(REACHLAB_WERROR)
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -Werror)
  endif()
  # Up to this many kB, GCC does not stop to collect its garbage.
  target_compile_options(${target} PRIVATE
    $<$<AND:$<CXX_COMPILER_ID:GNU>,$<CONFIG:Release>>:--param=ggc-min-heapsize=500000>)
  # The kernels keep vectors in members and arrays, which those of no fixed size (SVE, RISC-V's)
  # cannot be. ARM processors with SVE use NEON. Each instruction set adds to the build, so x86
  # processors without AVX2 get the scalar code.
  target_compile_definitions(${target} PRIVATE
    "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
  # Else GCC would not inline a library's own functions, in case another library replaced them.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
  # GCC 12 sees overlapping copies inside std::string's operator+ (its bug 105651).
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-restrict)
  elseif(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # Later ones take a reference into a run's cache for one into a temporary argument.
    target_compile_options(${target} PRIVATE -Wno-dangling-reference)
  endif()
endfunction()

# Many small files share heavy headers, so they compile much faster joined.
function(reachlab_join_sources target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${REACHLAB_JOIN_SOURCES} UNITY_BUILD_BATCH_SIZE 32)
endfunction()

# For code where little time is spent, more optimization only slows the build.
function(reachlab_optimize_lightly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Og>)
endfunction()

# For plain loops that the compiler should turn into vector code.
function(reachlab_vectorize target)
  target_compile_options(${target} PRIVATE -fno-math-errno
    $<$<AND:$<CXX_COMPILER_ID:GNU>,$<CONFIG:Release>>:-fvect-cost-model=dynamic>)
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
  reachlab_join_sources(reachlab_${name})
endfunction()

# Code for our own programs and tests, which is not installed. Its headers go by their path from
# the project's root.
function(reachlab_own_library name)
  add_library(${name} STATIC ${ARGN})
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
  reachlab_compile_options(${name})
  reachlab_join_sources(${name})
endfunction()

# The file keeps its date unless its text changes, so that nothing is rebuilt in vain.
function(reachlab_generate file text)
  file(WRITE ${file}.new "${text}")
  configure_file(${file}.new ${file} COPYONLY)
  file(REMOVE ${file}.new)
endfunction()

# Lets the target include a text file as a string literal, under this name.
function(reachlab_embed_text target path name)
  file(READ ${path} text)
  reachlab_generate(${CMAKE_CURRENT_BINARY_DIR}/generated/${name} "R\"text(${text})text\"\n")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
endfunction()

# Writes a source file that declares one function in each of these namespaces, and defines another
# that calls them all. So nothing registers itself, and a function that is missing does not link.
function(reachlab_call_each file header outer definition declaration call)
  set(declarations "")
  set(calls "")
  foreach(space IN LISTS ARGN)
    string(APPEND declarations "namespace ${space} {\n${declaration};\n}\n")
    string(APPEND calls "  ${space}::${call};\n")
  endforeach()
  reachlab_generate(${file} "#include \"${header}\"

namespace ${outer} {
// NOLINTBEGIN(readability-redundant-declaration): so they are, once sources are joined
${declarations}${definition} {
${calls}}
// NOLINTEND(readability-redundant-declaration)
}  // namespace ${outer}
")
endfunction()
