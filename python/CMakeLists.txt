find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

set(REACHLAB_PYTHON_FOLDER ${CMAKE_CURRENT_BINARY_DIR}/reachlab CACHE PATH "Where the package's compiled module goes")

file(GLOB sources CONFIGURE_DEPENDS native/*.cpp)
pybind11_add_module(python_module NO_EXTRAS ${sources})
reachlab_compile_options(python_module)
reachlab_join_sources(python_module)
set_target_properties(python_module PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${REACHLAB_PYTHON_FOLDER})
target_link_libraries(python_module PRIVATE study_flags paper_claims)
reachlab_optimize_lightly(python_module)
# Our symbols must not meet those of another module, and calls to hidden ones are direct.
target_link_options(python_module PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)

# With the sources beside the module, this folder of the build can go on Python's path.
file(GLOB sources CONFIGURE_DEPENDS reachlab/*.py reachlab/*.pyi reachlab/py.typed)
add_custom_target(python COMMAND ${CMAKE_COMMAND} -E copy_if_different ${sources} ${REACHLAB_PYTHON_FOLDER})
add_dependencies(python python_module)

if(REACHLAB_BUILD_TESTS)
  add_dependencies(tests python)
  add_test(NAME python COMMAND Python::Interpreter -m pytest -q -rs -p no:cacheprovider ${PROJECT_SOURCE_DIR}/tests/python)
  set_tests_properties(python PROPERTIES COST 100 ENVIRONMENT
    "PYTHONPATH=${CMAKE_CURRENT_BINARY_DIR};REACHLAB_PROGRAMS=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
endif()
