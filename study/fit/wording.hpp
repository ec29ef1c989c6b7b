#pragma once

#include "study/fit/results.hpp"

// The models, and what came of fitting them, in words.
namespace reachlab::study::fitting {

/// What the fitted models know when they predict a trial.
std::string prediction_text(const Results& results);

std::string fit_answer(const Results& results);

}  // namespace reachlab::study::fitting
