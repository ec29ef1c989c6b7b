#pragma once

#include <reachlab/study/experiment.hpp>
#include <reachlab/verify/formula.hpp>

#include "python/native/context.hpp"
#include "python/native/outcome.hpp"

namespace reachlab::python {

struct GridAxis {
  std::string name;
  std::string key;  ///< of the experiment, which it changes; empty for none
  std::string unit;
  std::vector<double> values;      ///< for words, their places
  std::vector<std::string> words;  ///< as JSON
  bool whole;
};

/// A user's formula, and their sampler or else our experiments. Points go by their axes' values.
struct Question {
  verify::FormulaClaim claim;  ///< without its grid and its functions
  std::optional<double> resolution;
  std::vector<GridAxis> axes;
  std::function<double(const std::vector<double>&)> formula;
  std::function<std::vector<double>(const std::vector<double>&, std::uint64_t seed,
                                    std::size_t count)>
      sample;
  std::vector<study::ExperimentFile> experiments;  ///< one for all points, or one for each
};

/// Its tables are "points" and "holds", beside "claims". Throws InvalidArgument where `verify`
/// would tell of a failed computation, since that is a fault in the input and no verdict.
Outcome check_formula(const Context& context, const Question& question);

}  // namespace reachlab::python
