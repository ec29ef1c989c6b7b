#pragma once

#include <reachlab/verify/catalogue.hpp>

#include "verify/eval/formula.hpp"

// The papers that CMakeLists.txt names.
namespace reachlab::verify {

/// All their claims.
Catalogue published_catalogue();

// cmake/papers.cmake defines these.
void add_each_paper(Catalogue& catalogue);
void add_each_papers_formulas(Formulas& formulas);

}  // namespace reachlab::verify
