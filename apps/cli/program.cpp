#include "apps/cli/program.hpp"

#include <fmt/format.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <CLI/CLI.hpp>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/names.hpp>
#include <reachlab/core/version.hpp>
#include <reachlab/sim/machine.hpp>

#include "apps/cli/streams.hpp"

namespace reachlab::cli {
namespace {

// From version 2.5, CLI11 reflows a footer as one paragraph, which would spoil the examples.
class HelpWithExamples : public CLI::Formatter {
 public:
  std::string make_footer(const CLI::App* /*app*/) const override { return ""; }

  std::string make_help(const CLI::App* app, std::string name,
                        CLI::AppFormatMode mode) const override {
    std::string help = CLI::Formatter::make_help(app, std::move(name), mode);
    help.erase(help.find_last_not_of(" \n") + 1);
    const std::string examples = app->get_footer();
    return examples.empty() ? help + '\n' : help + "\n\n" + examples + '\n';
  }
};

// Names the nearest flag or command to the first word that the parser had no use for.
void refuse_leftovers(const CLI::App& app) {
  const std::vector<std::string> leftovers = app.remaining(true);
  if (leftovers.empty()) {
    return;
  }
  const std::vector<CLI::App*> chosen = app.get_subcommands();
  std::vector<std::string> known;
  if (leftovers[0].starts_with('-')) {
    for (const CLI::App* scope : {&app, chosen.empty() ? &app : chosen[0]}) {
      for (const CLI::Option* option : scope->get_options()) {
        for (const std::string& name : option->get_lnames()) {
          known.push_back("--" + name);
        }
      }
    }
    refuse_unknown("flag", leftovers[0].substr(0, leftovers[0].find('=')), known);
  }
  for (const CLI::App* command : app.get_subcommands({})) {
    known.push_back(command->get_name());
  }
  if (chosen.empty() && !known.empty()) {
    refuse_unknown("command", leftovers[0], known);
  }
  throw InvalidArgument(fmt::format("unexpected argument '{}'", leftovers[0]));
}

std::string value_name_of(const verify::Input& parameter) {
  if (!parameter->words.empty()) {
    return "KIND";
  }
  return parameter->unit == "°" ? "DEG" : "X";
}

std::string help_for(const verify::Input& parameter) {
  return parameter->usual == 0 || !parameter->words.empty()
             ? parameter->help
             : fmt::format("{}, {} (default {})", parameter->help, parameter->symbol,
                           parameter->usual);
}

}  // namespace

void Command::words(const std::string& name, std::vector<std::string>& target,
                    const std::string& help) {
  app_->add_option(name, target, help)->type_name("");
}

void Command::toggle(const std::string& name, bool& target, const std::string& help) {
  app_->add_flag(name, target, help);
}

void Command::option(const std::string& name, const std::string& value_name,
                     const std::string& help, const std::function<void(const std::string&)>& take) {
  app_->add_option(name)->description(help)->each(take)->type_name(value_name);
}

void Command::repeated(const std::string& name, const std::string& value_name,
                       std::vector<std::string>& target, const std::string& help) {
  app_->add_option(name, target, help)->type_name(value_name)->allow_extra_args(false);
}

void Command::parameters(verify::Given& given, std::span<const verify::ParameterSet> sets) {
  for (const verify::ParameterSet& set : sets) {
    for (const verify::Input& parameter : set.parameters) {
      const std::string flag = parameter->flag();
      if (app_->get_option_no_throw(flag) != nullptr) {
        continue;  // two papers share it
      }
      option(parameter->alias.empty() ? flag : flag + ",--" + parameter->alias,
             value_name_of(parameter), help_for(parameter),
             [&given, parameter](const std::string& text) { add_given(given, parameter, text); });
      const std::string owners = owners_of(parameter, sets);
      app_->get_option(flag)->group(
          fmt::format("Parameters{} (a number, a list 0.1,0.2 or a range FROM:TO:COUNT)",
                      owners.empty() ? "" : " of " + owners));
    }
  }
}

void Command::examples(const std::string& text) { app_->footer(text); }

Command Command::command(const std::string& name, const std::string& description) {
  return Command(*app_->add_subcommand(name, description)->footer(""));
}

bool Command::chosen() const { return app_->parsed(); }

Program::Program(const std::string& name, const std::string& description)
    : app_(std::make_unique<CLI::App>(description, name)) {
  guard_standard_streams();
  app_->allow_extras()->fallthrough()->require_subcommand(0, 1);
  app_->formatter(std::make_shared<HelpWithExamples>());
  app_->get_formatter()->column_width(32);
  app_->set_version_flag("--version", fmt::format("{} {}", name, version()));
  Command own = flags();
  common_.declare(own);
  own.toggle("--force", force_,
             "Let the results replace files that reachlab did not write, or that were edited");
}

Program::~Program() = default;

void Program::warn(const std::string& message) const {
  std::string line = message;
  std::replace_if(
      line.begin(), line.end(), [](unsigned char letter) { return letter < 0x20; }, ' ');
  write_error(fmt::format("{}: {}\n", app_->get_name(), line));
}

void Program::caution(std::span<const std::string> warnings) const {
  for (const std::string& warning : warnings) {
    warn("warning: " + warning);
  }
}

int Program::run(int count, char** arguments, const std::function<ExitStatus()>& body) {
  try {
    app_->parse(count, arguments);
    refuse_leftovers(*app_);
    sim::simd_name();  // a bad REACHLAB_SIMD is bad input, and not a failure of what runs first
    const int threads = common_.threads > 0 ? static_cast<int>(common_.threads)
                                            : tbb::this_task_arena::max_concurrency();
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
    const ExitStatus status = tbb::task_arena(threads).execute(body);
    show_status("");
    if (output_was_lost()) {
      throw std::runtime_error("cannot write to standard output");
    }
    return status;
  } catch (const CLI::Success& request) {
    return app_->exit(request);
  } catch (const CLI::ParseError& error) {
    warn(error.what());
    return bad_input;
  } catch (const std::invalid_argument& error) {
    warn(error.what());
    return bad_input;
  } catch (const std::exception& error) {
    warn(error.what());
    return failed;
  }
}

}  // namespace reachlab::cli
