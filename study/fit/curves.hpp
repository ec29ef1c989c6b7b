#pragma once

#include <reachlab/plots/figure.hpp>

#include "study/fit/results.hpp"

// Hand angles against the models' predictions, trial by trial. The best model is the solid line on
// top.
namespace reachlab::study::fitting {

plots::Series series_for(const Results& results, std::size_t model, plots::Style style);

/// A panel for each cohort; none if there is no one to whom all models could be fitted.
plots::Figure group_figure(const Results& results);

plots::Figure person_figure(const Results& results, std::size_t person);

}  // namespace reachlab::study::fitting
