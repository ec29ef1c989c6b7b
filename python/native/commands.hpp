#pragma once

#include <reachlab/study/experiment.hpp>

#include "python/native/context.hpp"
#include "python/native/outcome.hpp"

// The programs' commands, with keywords for flags.
namespace reachlab::python {

Outcome simulate(const Context& context, const study::ExperimentFile& file);
Outcome sweep(const Context& context, const study::ExperimentFile& file,
              const std::optional<std::string>& checkpoint);
Outcome power(const Context& context, const study::ExperimentFile& file);
Outcome fit_tables(const Context& context, const std::vector<std::string>& paths,
                   const study::HeldFiles& held);
Outcome design(const Context& context, const study::HeldFiles& held);
Outcome verify_claims(const Context& context, const std::vector<std::string>& names);

/// The experiment as JSON, with whole paths to the files that it names.
std::string experiment_json(const study::ExperimentFile& file);

}  // namespace reachlab::python
