# Writes a source file in which reachlab::plots::asset(name) returns the bytes of each file, so that
# the programs need no data folder.
function(reachlab_embed output)
  set(code "#include \"assets.hpp\"\n\nnamespace reachlab::plots {\n\n")
  string(APPEND code "std::string_view asset(std::string_view name) {\n")
  foreach(path IN LISTS ARGN)
    get_filename_component(name ${path} NAME)
    file(SIZE ${path} size)
    file(READ ${path} hex HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${hex}")
    string(APPEND code "  if (name == \"${name}\") {\n    return {\"${bytes}\", ${size}};\n  }\n")
  endforeach()
  string(APPEND code "  return {};\n}\n\n}  // namespace reachlab::plots\n")
  reachlab_generate(${output} "${code}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  set_source_files_properties(${output} PROPERTIES
    COMPILE_OPTIONS -Wno-overlength-strings SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
