#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct zip;

namespace reachlab::study::table {

/// A zip archive in memory. Every failure is an InvalidArgument that names the file.
class Archive {
 public:
  /// The bytes must outlive it. All that is read from it may unpack to `most_bytes` together.
  Archive(std::string file, std::string_view bytes, std::size_t most_bytes);

  const std::string& file() const { return file_; }
  std::vector<std::string> names() const;
  bool has(const std::string& name) const;

  /// Unpacks an entry piece by piece.
  void read(const std::string& name, const std::function<void(std::string_view)>& take);

  /// Counts bytes that were made from the entries towards the limit.
  void charge(std::size_t bytes);

  [[noreturn]] void refuse_as_damaged(std::string_view cause) const;

 private:
  std::string file_;
  std::unique_ptr<zip, void (*)(zip*)> zip_;
  std::size_t most_bytes_;
  std::size_t charged_ = 0;
};

}  // namespace reachlab::study::table
