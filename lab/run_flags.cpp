#include "lab/run_flags.hpp"

#include <reachlab/core/checks.hpp>

namespace reachlab::lab {

void RunFlags::declare(cli::Command& flags) {
  flags.words("file", files, "An experiment file; see examples/ and docs/experiments.md");
  flags.count("--realizations", realizations, 1, most_realizations,
              "Learners to simulate (default: the file's, or 1000)");
  flags.option("--engine", "NAME", "auto (default), literal, vector or skip",
               [this](const std::string& text) {
                 for (const sim::Engine each : {sim::Engine::automatic, sim::Engine::literal,
                                                sim::Engine::vector, sim::Engine::skip}) {
                   if (name_of(each) == text) {
                     engine = each;
                     return;
                   }
                 }
                 throw InvalidArgument("--engine", "'" + text + "'",
                                       "auto, literal, vector or skip");
               });
  add_out_flag(flags, folder);
}

Document RunFlags::document() const {
  if (files.size() != 1) {
    throw InvalidArgument(files.empty()
                              ? "name an experiment file"
                              : "unexpected argument '" + files[1] + "'; name one experiment file");
  }
  return read_document(files[0]);
}

sim::Sampling RunFlags::sampling(const cli::Program& program, const ExperimentFile& file) const {
  return {.realizations = realizations > 0 ? realizations : file.realizations,
          .seed = program.seed(file.seed),
          .purpose = "experiment",
          .engine = engine};
}

}  // namespace reachlab::lab
