#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <reachlab/core/seed.hpp>
#include <string>
#include <vector>

#include "flags/flags.hpp"

namespace CLI {
class App;
}

// The command line of both programs. CLI11, which is slow to compile, stays behind it.
namespace reachlab::cli {

enum ExitStatus { fine = 0, failed = 1, bad_input = 2 };

/// The flags of a program or of one of its commands.
class Command final : public flags::Flags {
 public:
  explicit Command(CLI::App& app) : app_(&app) {}

  void toggle(const std::string& name, bool& target, const std::string& help) override;
  void option(const std::string& name, const std::string& value_name, const std::string& help,
              const std::function<void(const std::string&)>& take) override;
  void repeated(const std::string& name, const std::string& value_name,
                std::vector<std::string>& target, const std::string& help) override;
  /// Under their papers' names, unless those are empty.
  void parameters(verify::Given& given, std::span<const verify::ParameterSet> sets) override;

  void words(const std::string& name, std::vector<std::string>& target, const std::string& help);
  void examples(const std::string& text);
  Command command(const std::string& name, const std::string& description);
  bool chosen() const;

 private:
  CLI::App* app_;
};

class Program {
 public:
  /// Adds --help, --version, --seed, --threads and --force.
  Program(const std::string& name, const std::string& description);
  ~Program();
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;

  Command flags() { return Command(*app_); }
  std::optional<std::uint64_t> seed() const { return common_.seed; }

  /// Whether results may replace files that reachlab did not write.
  bool force() const { return force_; }

  /// Parses, then runs `body` on the threads allowed. An error becomes one line and an exit status.
  int run(int count, char** arguments, const std::function<ExitStatus()>& body);

  /// One line on standard error, after the program's name.
  void warn(const std::string& message) const;
  /// Each as a line that starts with "warning:".
  void caution(std::span<const std::string> warnings) const;

 private:
  std::unique_ptr<CLI::App> app_;
  reachlab::flags::CommonFlags common_;
  bool force_ = false;
};

}  // namespace reachlab::cli
