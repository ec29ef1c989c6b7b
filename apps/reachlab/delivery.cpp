#include "apps/reachlab/delivery.hpp"

#include <reachlab/core/internal/values.hpp>

#include "apps/cli/terminal.hpp"

namespace reachlab::cli {

void Delivery::declare(Command& flags) {
  flags.option("--out", "DIR", "Folder for the results (required)",
               [this](const std::string& text) { folder_ = text; });
}

void Delivery::warn(std::span<const std::string> warnings) const { program_.caution(warnings); }

void Delivery::check(const study::Contents& contents) const {
  if (folder_.empty()) {
    throw InvalidArgument("name a folder for the results with --out DIR");
  }
  warn(study::check_destination(contents, folder_, program_.force()));
}

ExitStatus Delivery::deliver(const study::Report& report) const {
  for (const study::Brief& part : report.layout->brief) {
    print("{}", part.text);
    print_plain_table(part.rows);
  }
  const std::string failure = study::save(report, folder_, program_.force());
  for (const std::string_view paragraph : split(report.answer, '\n')) {
    print("{}\n", wrapped(paragraph, 0));
  }
  print("Page: {}\n", (std::filesystem::path(folder_) / "index.html").string());
  if (failure.empty()) {
    return fine;
  }
  program_.warn(failure + ". The numbers are saved; figures are missing.");
  return failed;
}

}  // namespace reachlab::cli
