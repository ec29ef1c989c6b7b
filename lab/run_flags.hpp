#pragma once

#include "lab/experiment/study.hpp"

namespace reachlab::lab {

/// The flags that `simulate` and `sweep` share.
struct RunFlags {
  std::vector<std::string> files;
  std::uint64_t realizations = 0;  ///< 0 for the file's
  sim::Engine engine = sim::Engine::automatic;
  Judging judging;
  std::string folder;

  void declare(cli::Command& flags);
  Document document() const;

  /// Checked. An experiment file that is itself the folder's settings.toml is left as it is.
  cli::Destination destination(const cli::Program& program, Contents contents) const;
  void save_settings(const Document& document, const Output& output) const;

  /// The flags where they were given, and otherwise the file.
  sim::Sampling sampling(const cli::Program& program, const ExperimentFile& file) const;
};

}  // namespace reachlab::lab
