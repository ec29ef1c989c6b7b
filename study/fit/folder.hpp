#pragma once

#include <filesystem>
#include <map>
#include <reachlab/study/held_files.hpp>

#include "study/models/known.hpp"

// What `reachlab fit` saved, read back.
namespace reachlab::study {

struct SavedFit {
  std::map<std::string, fit::Estimate, std::less<>> estimates = {};  ///< those that are not empty
  std::optional<double> bic = {};
  std::string status = {};  ///< empty where the folder has no fits.csv
};

struct SavedPerson {
  std::string name;
  std::map<std::string, SavedFit> fits = {};  ///< by the name of the model
};

struct FitFolder {
  std::vector<SavedPerson> people;  ///< in the order of the files
  /// False for the first release, whose reward models left interference between targets out.
  bool models_interference = false;
  std::map<std::string, double> free_r_squared = {};  ///< of each cursor model on its own
};

/// Only parameters.csv must be there. Throws InvalidArgument, with the file and line, for bad rows.
FitFolder read_fit_folder(const std::filesystem::path& folder, const Models& models,
                          const HeldFiles& held);

bool has_estimates(const SavedPerson& person, const ModelRef& model);

/// Those of which anyone has estimates.
std::vector<ModelRef> models_in(const FitFolder& saved, const Models& known);

/// As in `fit`, over the people to whom all these models were fitted. Empty if there are none.
using SummedBics = std::map<std::string, double>;
SummedBics summed_bics(const FitFolder& saved, const std::vector<ModelRef>& models);

}  // namespace reachlab::study
