# docs/systems.md lists the least versions too.
function(reachlab_check_version what found least)
  if(found VERSION_LESS least)
    message(FATAL_ERROR "${what} is version ${found}; reachlab needs ${least} or later. "
                        "docs/install.md says where to get a newer one.")
  endif()
endfunction()

# Asked for a version, some packages would refuse their own next major one, as Eigen 5 does.
macro(reachlab_find_package name least)
  find_package(${name} CONFIG REQUIRED)
  reachlab_check_version("${name} in ${${name}_DIR}" "${${name}_VERSION}" ${least})
endmacro()

# Nothing is known to be wrong with older versions of these.
macro(reachlab_find_tried_package name oldest_tried)
  find_package(${name} CONFIG REQUIRED)
  if(${name}_VERSION VERSION_LESS ${oldest_tried})
    message(WARNING "${name} is version ${${name}_VERSION}; the oldest that reachlab was built with is ${oldest_tried}.")
  endif()
endmacro()

# For what has no CMake package. The variable may also be set in the environment. It takes the files
# that the folder must hold; `missing_folders` collects the complaints, so that all come at once.
set(missing_folders "")
function(reachlab_find_folder variable first)
  if(NOT ${variable} AND NOT "$ENV{${variable}}" STREQUAL "")
    set(${variable} "$ENV{${variable}}" CACHE PATH "The folder that holds ${first}" FORCE)
  endif()
  find_path(${variable} ${first} PATH_SUFFIXES share/javascript/katex DOC "The folder that holds ${first}")
  foreach(file ${first} ${ARGN})
    if(NOT EXISTS "${${variable}}/${file}")
      set(complaint "Set ${variable} to the folder that holds ${file}.")
      if(${variable})
        string(APPEND complaint " It is not in '${${variable}}'.")
      endif()
      set(missing_folders "${missing_folders}  ${complaint}\n" PARENT_SCOPE)
      unset(${variable} CACHE)
      return()
    endif()
  endforeach()
endfunction()

if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  reachlab_check_version(GCC ${CMAKE_CXX_COMPILER_VERSION} 11)
elseif(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  reachlab_check_version(Clang ${CMAKE_CXX_COMPILER_VERSION} 14)
  include(CheckCXXSourceCompiles)
  check_cxx_source_compiles("#include <cstddef>
    #if defined(_LIBCPP_VERSION) && _LIBCPP_VERSION < 160000
    #error
    #endif
    int main() {}" REACHLAB_LIBRARY_HAS_RANGES)
  if(NOT REACHLAB_LIBRARY_HAS_RANGES)
    message(FATAL_ERROR "This libc++ is too old; reachlab needs version 16 or later.")
  endif()
elseif(CMAKE_CXX_COMPILER_ID STREQUAL AppleClang)
  reachlab_check_version("Apple's clang" ${CMAKE_CXX_COMPILER_VERSION} 15)
endif()

reachlab_find_package(Boost 1.74)
reachlab_find_package(Eigen3 3.4)
find_package(GSL 2.5 REQUIRED)
reachlab_find_package(hwy 1.0.3)
reachlab_find_package(TBB 2021.4)
# Before glibc 2.34, threads are a library of their own.
find_package(Threads REQUIRED)
reachlab_find_folder(RANDOM123_INCLUDE_DIR Random123/philox.h)

if(REACHLAB_BUILD_TOOLKIT)
  find_package(Boost CONFIG REQUIRED COMPONENTS iostreams filesystem)
  find_package(EXPAT REQUIRED)
  reachlab_find_tried_package(fmt 9.1)
  # A libiconv beside the other libraries, as in conda, brings a header that hides glibc's.
  find_library(SEPARATE_ICONV_LIBRARY iconv)
  if(SEPARATE_ICONV_LIBRARY)
    set(Iconv_IS_BUILT_IN FALSE)
  endif()
  find_package(Iconv REQUIRED)
  reachlab_find_tried_package(nlohmann_json 3.11)
  reachlab_find_tried_package(tomlplusplus 3.3)
  reachlab_find_folder(GNUPLOT_IOSTREAM_INCLUDE_DIR gnuplot-iostream.h)
  # Debian's CMake package of libzip also asks for its command-line tools.
  reachlab_find_folder(LIBZIP_INCLUDE_DIR zip.h)
  find_library(LIBZIP_LIBRARY zip REQUIRED)
  reachlab_find_folder(XXHASH_INCLUDE_DIR xxhash.h)
  reachlab_find_folder(KATEX_DIR katex.min.js katex.min.css fonts/KaTeX_Main-Regular.woff2)
endif()
if(missing_folders)
  message(FATAL_ERROR "Some libraries were not found; docs/install.md says where to get them.\n${missing_folders}")
endif()

if(REACHLAB_BUILD_PROGRAMS)
  reachlab_find_tried_package(CLI11 2.1)
  if(REACHLAB_MPI)
    set(MPI_CXX_SKIP_MPICXX ON)
    find_package(MPI COMPONENTS CXX)
  endif()
endif()
