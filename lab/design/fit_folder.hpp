#pragma once

#include <filesystem>
#include <map>
#include <reachlab/fit/models.hpp>

// What `reachlab fit` saved, read back.
namespace reachlab::lab {

struct SavedFit {
  std::map<std::string, fit::Estimate, std::less<>> estimates = {};  ///< those that are not empty
  std::optional<double> bic = {};
  std::string status = {};  ///< empty where the folder has no fits.csv
};

struct SavedPerson {
  std::string name;
  std::map<fit::Model, SavedFit> fits = {};
};

struct FitFolder {
  std::vector<SavedPerson> people;  ///< in the order of the files
  /// False for the first release, whose reward models left interference between targets out.
  bool models_interference = false;
};

/// Only parameters.csv must be there. Throws InvalidArgument, with the file and line, for bad rows.
FitFolder read_fit_folder(const std::filesystem::path& folder);

}  // namespace reachlab::lab
