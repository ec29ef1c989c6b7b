#pragma once

#include "apps/cli/program.hpp"
#include "study/draft.hpp"

namespace reachlab::cli {

/// A command's --out, and what goes there and to the terminal.
class Delivery {
 public:
  explicit Delivery(const Program& program) : program_(program) {}

  void declare(Command& flags);
  const std::string& folder() const { return folder_; }

  void warn(std::span<const std::string> warnings) const;
  /// Before computing. Throws InvalidArgument if the results cannot go there.
  void check(const study::Contents& contents) const;
  /// Prints the short version, saves the report and prints its answer. If gnuplot failed, says so
  /// and returns `failed`.
  ExitStatus deliver(const study::Report& report) const;

 private:
  const Program& program_;
  std::string folder_;
};

}  // namespace reachlab::cli
