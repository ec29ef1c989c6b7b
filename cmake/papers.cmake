# In a paper's subfolder GROUP, each NAME.cpp without a header holds claims, in the namespace
# PAPER::GROUP_NAME. The paper's add_claim_files() calls them.
function(reachlab_call_claim_files paper output)
  file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/${paper} ${paper}/*/*.[ch]pp)
  set(spaces "")
  foreach(file IN LISTS files)
    string(REGEX REPLACE "\\.cpp$" ".hpp" header ${file})
    if(NOT header IN_LIST files)
      string(REGEX REPLACE "(.*)/(.*)\\.cpp$" "${paper}::\\1_\\2" space ${file})
      list(APPEND spaces ${space})
    endif()
  endforeach()
  reachlab_call_each(${output} reachlab/verify/catalogue.hpp reachlab::verify
    "namespace ${paper} {\nvoid add_claim_files(Catalogue& catalogue);\n}\nvoid ${paper}::add_claim_files([[maybe_unused]] Catalogue& catalogue)"
    "void add_claims(Catalogue& catalogue)" "add_claims(catalogue)" ${spaces})
endfunction()

# Two libraries, so that the reachlab program gets the papers' formulas without compiling claims.
function(reachlab_papers)
  set(made ${CMAKE_CURRENT_BINARY_DIR}/generated)
  set(of_formulas ${made}/all_formulas.cpp)
  set(of_claims ${made}/all_papers.cpp common.cpp papers.cpp)
  set(with_formulas "")
  foreach(paper IN LISTS ARGN)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${paper}/*.cpp)
    file(GLOB light CONFIGURE_DEPENDS ${paper}/parameters.cpp ${paper}/formulas.cpp)
    if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${paper}/formulas.cpp)
      list(APPEND with_formulas ${paper})
    endif()
    list(REMOVE_ITEM sources ${light} "")
    list(APPEND of_formulas ${light})
    list(APPEND of_claims ${sources} ${made}/${paper}_claims.cpp)
    reachlab_call_claim_files(${paper} ${made}/${paper}_claims.cpp)
  endforeach()
  reachlab_call_each(${made}/all_formulas.cpp verify/papers/papers.hpp reachlab::verify
    "void add_each_papers_formulas(Formulas& formulas)"
    "void add_formulas(Formulas& formulas)" "add_formulas(formulas)" ${with_formulas})
  reachlab_call_each(${made}/all_papers.cpp verify/papers/papers.hpp reachlab::verify
    "void add_each_paper(Catalogue& catalogue)"
    "void add_to(Catalogue& catalogue)" "add_to(catalogue)" ${ARGN})

  reachlab_own_library(paper_formulas ${of_formulas})
  target_link_libraries(paper_formulas PUBLIC reachlab::analytics reachlab::verify fmt::fmt)
  reachlab_own_library(paper_claims ${of_claims})
  target_link_libraries(paper_claims PUBLIC paper_formulas reachlab::fit Boost::headers GSL::gsl TBB::tbb)
  reachlab_optimize_lightly(paper_formulas)
  reachlab_optimize_lightly(paper_claims)
  set_target_properties(paper_claims PROPERTIES UNITY_BUILD_BATCH_SIZE 64)
  foreach(paper IN LISTS ARGN)
    file(GLOB texts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${paper}/*.svg ${paper}/*.csv)
    foreach(text IN LISTS texts)
      reachlab_embed_text(paper_claims ${text} ${text}.inc)
    endforeach()
  endforeach()
endfunction()
