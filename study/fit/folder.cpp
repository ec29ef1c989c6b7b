#include "study/fit/folder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/values.hpp>

#include "study/fit/files.hpp"
#include "study/table/cells.hpp"
#include "study/table/records.hpp"
#include "study/text_file.hpp"

namespace reachlab::study {
namespace {

constexpr std::size_t most_saved_bytes = 64 << 20;

std::string saved_text(const std::filesystem::path& file, const HeldFiles& held) {
  return decode_text(file, read_bytes(file, most_saved_bytes, held), {}).text;
}

using SavedCells = std::vector<std::string_view>;

class FitFolderReader {
 public:
  FitFolderReader(const Models& models, const HeldFiles& held) : models_(models), held_(held) {}

  // `take` gets each row's fit, its cells, and the start of a message about it.
  void read(const std::filesystem::path& file, std::string_view header,
            const std::function<void(SavedFit&, const SavedCells&, const std::string&)>& take) {
    const std::string text = saved_text(file, held_);
    const SavedCells names = split(header, ',');
    table::Records records(text, ',');
    if (!records.next() || records.cells() != names) {
      throw InvalidArgument(fmt::format("{}:1: the header must be {}, as 'reachlab fit' writes it",
                                        file.string(), header));
    }
    while (records.next()) {
      const SavedCells& cells = records.cells();
      const std::string place = fmt::format("{}:{}: the ", file.string(), records.line());
      check(cells.size() == names.size(), place + "number of cells",
            static_cast<double>(cells.size()), std::to_string(names.size()));
      const ModelRef model = find_model(models_, cells[1], &KnownModel::fitted);
      if (!model) {
        throw InvalidArgument(place + "model", table::in_quotes(cells[1]), "one that 'fit' has");
      }
      const auto [person, is_new] = places_.try_emplace(std::string(cells[0]), people.size());
      if (is_new) {
        people.push_back({person->first});
      }
      take(people[person->second].fits[model->name], cells, place);
    }
  }

  std::vector<SavedPerson> people;

 private:
  const Models& models_;
  const HeldFiles& held_;
  std::map<std::string, std::size_t> places_;
};

void take_estimate(SavedFit& saved, const SavedCells& cells, const std::string& place) {
  const std::string name(cells[2]);
  if (cells[3].empty()) {
    return;
  }
  const double value = parse_number(place + "estimate", cells[3]);
  const fit::Estimate estimate{.value = value,
                               .low = table::number_in(cells[4]).value_or(value),
                               .high = table::number_in(cells[5]).value_or(value)};
  if (name.ends_with("noise") || name == "learning_rate") {
    for (const double each : {estimate.value, estimate.low, estimate.high}) {
      check_between(place + name, each, 0, name == "learning_rate" ? 10 : 1e4);
    }
  }
  if (!saved.estimates.emplace(name, estimate).second) {
    throw InvalidArgument(
        fmt::format("{}{} of {} is given a second time", place, name, table::in_quotes(cells[0])));
  }
}

void take_status(SavedFit& saved, const SavedCells& cells, const std::string& place) {
  if (!cells[4].empty()) {
    saved.bic = parse_number(place + "bic", cells[4]);
  }
  saved.status = cells[7];
}

}  // namespace

bool has_estimates(const SavedPerson& person, const ModelRef& model) {
  return person.fits.contains(model->name) && !person.fits.at(model->name).estimates.empty();
}

std::vector<ModelRef> models_in(const FitFolder& saved, const Models& known) {
  std::vector<ModelRef> models;
  std::ranges::copy_if(known.all(), std::back_inserter(models), [&](const ModelRef& model) {
    return std::ranges::any_of(saved.people,
                               [&](const SavedPerson& each) { return has_estimates(each, model); });
  });
  return models;
}

SummedBics summed_bics(const FitFolder& saved, const std::vector<ModelRef>& models) {
  SummedBics sums;
  for (const SavedPerson& person : saved.people) {
    if (std::ranges::all_of(models, [&](const ModelRef& model) {
          return has_estimates(person, model) && person.fits.at(model->name).bic;
        })) {
      for (const ModelRef& model : models) {
        sums[model->name] += *person.fits.at(model->name).bic;
      }
    }
  }
  return sums;
}

FitFolder read_fit_folder(const std::filesystem::path& folder, const Models& models,
                          const HeldFiles& held) {
  FitFolderReader reader(models, held);
  reader.read(folder / "parameters.csv", fitting::parameters_header, take_estimate);
  if (is_there(folder / "fits.csv", held)) {
    reader.read(folder / "fits.csv", fitting::fits_header, take_status);
  }
  const std::filesystem::path summary = folder / "summary.json";
  const Json fields =
      is_there(summary, held) ? Json::parse(saved_text(summary, held), nullptr, false) : Json();
  FitFolder saved{.people = std::move(reader.people),
                  .models_interference = fields.contains(fitting::interference_field)};
  if (fields.contains(fitting::free_run_field)) {
    for (const auto& model : fields[fitting::free_run_field].items()) {
      if (model.value().is_number()) {
        saved.free_r_squared[model.key()] = model.value();
      }
    }
  }
  return saved;
}

}  // namespace reachlab::study
