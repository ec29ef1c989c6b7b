#include <fmt/format.h>
#include <sys/wait.h>

#include <cstdlib>
#include <reachlab/core/internal/values.hpp>
#include <reachlab/plots/internal/files.hpp>

#include "tests/support/files.hpp"

namespace reachlab::test {

ScratchFolder::ScratchFolder() {
  std::string name = (std::filesystem::temp_directory_path() / "reachlab-test-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) {
    throw std::runtime_error("cannot make a scratch folder");
  }
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

Finished shell(const ScratchFolder& folder, const std::string& command) {
  const ScratchFolder streams;
  const int status = std::system(
      fmt::format("cd '{0}' && PATH='{1}':$PATH && ({2}) >'{3}/out' 2>'{3}/errors' </dev/null",
                  folder.path().string(), PROGRAM_FOLDER, command, streams.path().string())
          .c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, plots::read_file(streams / "out"),
          plots::read_file(streams / "errors")};
}

std::vector<std::map<std::string, std::string>> csv_rows(const std::string& text) {
  std::vector<std::string_view> header;
  std::vector<std::map<std::string, std::string>> rows;
  for (std::string_view line : split(text, '\n')) {
    line = line.substr(0, line.find('\r'));
    const std::vector<std::string_view> cells = split(line, ',');
    if (header.empty()) {
      header = cells;
    } else if (!line.empty()) {
      rows.emplace_back();
      for (std::size_t i = 0; i < header.size(); ++i) {
        rows.back().emplace(header[i], cells.at(i));
      }
    }
  }
  return rows;
}

}  // namespace reachlab::test
