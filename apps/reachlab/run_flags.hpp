#pragma once

#include <reachlab/study/experiment.hpp>

#include "apps/reachlab/delivery.hpp"

namespace reachlab::cli {

/// --tolerance and --phase.
void declare_judging(Command& flags, std::optional<double>& tolerance,
                     std::optional<std::string>& phase);

/// The flags that `simulate`, `sweep` and `power` share.
class RunFlags {
 public:
  explicit RunFlags(const Program& program) : program_(program) {}

  /// The file, --tolerance and --phase.
  void declare_file(Command& flags);
  /// Those, --realizations and --engine.
  void declare(Command& flags);
  study::ExperimentFile file() const;
  study::RunOptions options() const;

 private:
  const Program& program_;
  std::vector<std::string> files_;
  std::uint64_t realizations_ = 0;  // 0 for the file's
  study::RunOptions options_;
};

}  // namespace reachlab::cli
