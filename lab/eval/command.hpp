#pragma once

#include <reachlab/cli/program.hpp>

namespace reachlab::lab {

/// `reachlab eval`
class EvalCommand {
 public:
  explicit EvalCommand(cli::Program& program);
  bool chosen() const { return flags_.chosen(); }
  cli::ExitStatus run() const;

 private:
  const cli::Program& program_;
  cli::Command flags_;
  std::vector<std::string> words_;
  cli::Given given_;
  std::string format_ = "table";
  std::optional<std::string> plot_;
};

}  // namespace reachlab::lab
