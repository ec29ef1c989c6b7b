#include <reachlab/plots/internal/files.hpp>

#include <cerrno>
#include <fstream>
#include <sstream>
#include <system_error>

namespace reachlab::plots {

std::string read_file(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  std::ostringstream bytes;
  if (!file || (file.peek() != EOF && !(bytes << file.rdbuf())) || file.bad()) {
    throw std::system_error(errno, std::generic_category(), "cannot read " + path.string());
  }
  return std::move(bytes).str();
}

void write_file(const std::filesystem::path& path, std::string_view bytes) {
  FileWriter file(path);
  file.write(bytes);
  file.close();
}

FileWriter::FileWriter(std::filesystem::path path, std::ios::openmode mode)
    : path_(std::move(path)), file_(path_, mode | std::ios::binary) {
  check();
}

void FileWriter::write(std::string_view bytes) {
  file_ << bytes;
  check();
}

void FileWriter::flush() {
  file_.flush();
  check();
}

void FileWriter::close() {
  file_.close();
  check();
}

void FileWriter::check() const {
  if (!file_) {
    throw std::system_error(errno, std::generic_category(), "cannot write " + path_.string());
  }
}

}  // namespace reachlab::plots
