#pragma once

#include <reachlab/study/experiment.hpp>

#include "flags/flags.hpp"

namespace reachlab::flags {

/// --tolerance and --phase.
void declare_judging(Flags& flags, std::optional<double>& tolerance,
                     std::optional<std::string>& phase);

void declare_simulate(Flags& flags, study::RunOptions& options);
void declare_sweep(Flags& flags, study::RunOptions& options, std::vector<std::string>& vary);

}  // namespace reachlab::flags
