#pragma once

#include <any>
#include <filesystem>

#include "study/experiment/document.hpp"

namespace reachlab::study {

/// The schedules and fits that an experiment file names. Each is read once, however many groups and
/// points of a sweep use it.
class InputFiles {
 public:
  InputFiles(const std::filesystem::path& experiment_file, HeldFiles held)
      : folder_(experiment_file.parent_path()), held_(std::move(held)) {}

  const HeldFiles& held() const { return held_; }

  /// What the key names: held, beside the experiment file, or else from the working folder.
  std::filesystem::path find(const Section& table, const std::string& key);

  template <class Read>
  const auto& once(const std::string& name, Read read) {
    auto found = contents_.find(name);
    if (found == contents_.end()) {
      found = contents_.emplace(name, read()).first;
    }
    return std::any_cast<const decltype(read())&>(found->second);
  }

  /// Notes that the results depend on this file, if it exists.
  void depend_on(const std::filesystem::path& file);
  /// Those of them that are on disk.
  std::vector<std::string> files() const;
  /// Each file's name and CRC-32; null if there are none.
  Tree checksums() const;

  /// The experiment's text with whole paths, so that a copy in another folder finds the same files.
  std::string with_whole_paths(std::string text) const;

 private:
  std::filesystem::path folder_;
  HeldFiles held_;
  std::map<std::pair<std::string, std::string>, std::filesystem::path> found_;  // by key and value
  std::map<std::string, std::any> contents_;
  std::vector<std::pair<std::filesystem::path, std::uint32_t>> checksums_;
};

}  // namespace reachlab::study
