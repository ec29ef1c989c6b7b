#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <reachlab/plots/internal/draw.hpp>
#include <reachlab/plots/internal/files.hpp>
#include <system_error>
#include <vector>

#include "process.hpp"

#ifdef __APPLE__
#include <crt_externs.h>
#include <array>
#include <sstream>
#define environ (*_NSGetEnviron())
#endif

namespace reachlab::plots {
namespace {

constexpr const char* limit_variable = "REACHLAB_GNUPLOT_SECONDS";

double time_limit() {
  constexpr double usual = 20;
  const char* const text = std::getenv(limit_variable);
  const double given = text != nullptr ? std::strtod(text, nullptr) : 0;
  return given > 0 ? std::min(given, 1e6) : usual;
}

// Our scripts set their own terminal, but gnuplot stops before it reads them if it lacks GNUTERM's.
std::vector<std::string> environment_without_terminal() {
  std::vector<std::string> variables;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    if (!std::string_view(*variable).starts_with("GNUTERM=")) {
      variables.emplace_back(*variable);
    }
  }
  return variables;
}

std::optional<int> run_gnuplot(std::vector<std::string> arguments,
                               const std::filesystem::path& folder,
                               const std::filesystem::path& log) {
  try {
    return run_process({.arguments = std::move(arguments),
                        .environment = environment_without_terminal(),
                        .folder = folder,
                        .log = log,
                        .most_seconds = time_limit()});
  } catch (const std::system_error& error) {
    std::filesystem::remove(log);
    throw GnuplotError(fmt::format(
        "cannot run gnuplot ({}); install it: gnuplot-nox on Debian, gnuplot in Homebrew or conda",
        error.code().message()));
  }
}

std::string last_line(std::string text) {
  text.erase(text.find_last_not_of(" \n") + 1);
  return text.substr(text.find_last_of('\n') + 1);
}

// What to add to a complaint, if an old gnuplot may be its cause. Our legends need `keyentry`.
std::string advice_on_version(const std::filesystem::path& folder,
                              const std::filesystem::path& log) {
  constexpr std::array least{5, 2, 6};
  run_gnuplot({"gnuplot", "--version"}, folder, log);
  std::istringstream answer(read_file(log));
  std::filesystem::remove(log);
  std::array<int, 3> found{};
  std::string word;
  char point = 0;
  if (!(answer >> word >> found[0] >> point >> found[1] >> word >> found[2]) || found >= least) {
    return "";
  }
  return fmt::format("; this gnuplot is {}, and reachlab needs {} or later", fmt::join(found, "."),
                     fmt::join(least, "."));
}

std::filesystem::path picture_path(const std::filesystem::path& folder, const std::string& name,
                                   std::string_view format) {
  return folder / fmt::format("{}.{}", name, format);
}

}  // namespace

void draw_each(const std::filesystem::path& folder, const std::vector<std::string>& names,
               std::string_view format) {
  if (std::ranges::find(figure_formats, format) == figure_formats.end()) {
    throw std::invalid_argument(fmt::format("the format is '{}'; it must be one of {}", format,
                                            fmt::join(figure_formats, ", ")));
  }
  std::vector<std::string> arguments{"gnuplot", "--default-settings"};
  for (const std::string& name : names) {
    std::filesystem::remove(picture_path(folder, name, format));
    arguments.insert(arguments.end(),
                     {"-e", fmt::format("reset; format='{}'", format), "./" + name + ".gp"});
  }
  const std::filesystem::path log = picture_path(folder, names.at(0), format).string() + ".log";
  const std::optional<int> status = run_gnuplot(std::move(arguments), folder, log);
  const std::string complaint = last_line(read_file(log));
  std::filesystem::remove(log);
  const auto drawn = [&](const std::string& name) {
    const std::filesystem::path picture = picture_path(folder, name, format);
    return std::filesystem::exists(picture) && !std::filesystem::is_empty(picture);
  };
  if (status != 0 || !std::ranges::all_of(names, drawn)) {
    for (const std::string& name : names) {
      std::filesystem::remove(picture_path(folder, name, format));
    }
    if (!status) {
      throw GnuplotHung(
          fmt::format("gnuplot had not finished after {} s and was ended; set {} to allow it more",
                      time_limit(), limit_variable));
    }
    throw GnuplotError(
        fmt::format("gnuplot failed on {}.gp: {}{}", fmt::join(names, ".gp or "),
                    complaint.empty() ? "it drew nothing and gave no reason" : complaint,
                    advice_on_version(folder, log)));
  }
}

std::filesystem::path draw(const std::filesystem::path& folder, const std::string& name,
                           std::string_view format) {
  draw_each(folder, {name}, format);
  return picture_path(folder, name, format);
}

}  // namespace reachlab::plots
