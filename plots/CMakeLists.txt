include(${PROJECT_SOURCE_DIR}/cmake/embed.cmake)

set(fonts Main-Regular Main-Bold Math-Italic Size1-Regular Size2-Regular Size3-Regular Size4-Regular)
list(TRANSFORM fonts REPLACE ".+" "${KATEX_DIR}/fonts/KaTeX_\\0.woff2")
reachlab_embed(${CMAKE_CURRENT_BINARY_DIR}/embedded_assets.cpp
  ${CMAKE_CURRENT_SOURCE_DIR}/page.css
  ${CMAKE_CURRENT_SOURCE_DIR}/page.js
  ${CMAKE_CURRENT_SOURCE_DIR}/katex-licence.txt
  ${KATEX_DIR}/katex.min.css
  ${KATEX_DIR}/katex.min.js
  ${fonts})

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
reachlab_library(plots ${CMAKE_CURRENT_BINARY_DIR}/embedded_assets.cpp ${sources})
target_compile_options(reachlab_plots PRIVATE $<$<CONFIG:Release>:-O1>)
target_include_directories(reachlab_plots SYSTEM PRIVATE
  ${GNUPLOT_IOSTREAM_INCLUDE_DIR} ${XXHASH_INCLUDE_DIR})
target_link_libraries(reachlab_plots
  PUBLIC reachlab::core
  PRIVATE Boost::filesystem Boost::iostreams fmt::fmt)
