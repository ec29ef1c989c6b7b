#include "lab/run_flags.hpp"

#include <reachlab/core/checks.hpp>

namespace reachlab::lab {
namespace {

constexpr const char* settings_name = "settings.toml";

bool runs_own_settings(const RunFlags& flags) {
  std::error_code absent;
  return std::filesystem::equivalent(flags.files.at(0),
                                     std::filesystem::path(flags.folder) / settings_name, absent);
}

}  // namespace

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
  judging.declare(flags);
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

cli::Destination RunFlags::destination(const cli::Program& program, Contents contents) const {
  if (!runs_own_settings(*this)) {
    contents.files.emplace_back(settings_name);
  }
  return destination_for(program, folder, contents);
}

void RunFlags::save_settings(const Document& document, const Output& output) const {
  if (!runs_own_settings(*this)) {
    output.write(settings_name, document.text);
  }
}

sim::Sampling RunFlags::sampling(const cli::Program& program, const ExperimentFile& file) const {
  return {.realizations = realizations > 0 ? realizations : file.realizations,
          .seed = program.seed(file.seed),
          .purpose = "experiment",
          .engine = engine};
}

}  // namespace reachlab::lab
