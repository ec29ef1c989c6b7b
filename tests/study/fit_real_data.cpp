// Fits of other people's published tables, against optima that SciPy found from many starts.
#include <reachlab/plots/internal/files.hpp>

#include "study/fit/results.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace reachlab::test::study_fit_real_data {

using fit::Model;
using study::table::TrialTable;

const std::filesystem::path outside = OUTSIDE_DATA;

bool absent(const std::string& name) {
  const bool missing = !std::filesystem::exists(outside / "data" / name);
  if (missing) {
    WARN("Skipped: " << name << " is not here");
  }
  return missing;
}

TrialTable load(const std::string& name, study::table::Options options,
                const std::vector<std::string>& columns, const std::vector<std::string>& filters) {
  for (const std::string& column : columns) {
    options.add_column(column);
  }
  for (const std::string& filter : filters) {
    options.add_where(filter);
  }
  TrialTable read = read_table(std::vector{(outside / "data" / name).string()}, options);
  CHECK(read.warnings.empty());
  return read;
}

TrialTable hewitson(const std::vector<std::string>& filters) {
  return load("hewitson-2023.csv", {.keep_strays = true, .needs_cursor = true},
              {"subject=id", "hand_angle=diff_angle", "rotation=manipulation_angle",
               "fb_visible=endpoint_feedback"},
              filters);
}

auto reference(const std::string& name) {
  return csv_rows(plots::read_file(outside / "reference" / name));
}

TEST_CASE("Roth et al. 2023: every reward model reaches the known optimum") {
  if (absent("roth-2023.csv")) {
    return;
  }
  const TrialTable read = load("roth-2023.csv", {.needs_reward = true}, {"hand_angle=hand_deg"},
                               {"condition=Reinforcement"});
  std::vector<study::ModelRef> models;
  for (const char* name : {"static", "reward", "reward-motor-noise", "explore-after-miss"}) {
    models.push_back(find_model(study::Models(), name, &study::KnownModel::fitted));
  }
  const study::fitting::Results results = study::fitting::fit_everyone(read, models, 1);
  const auto known = reference("roth-2023-fits.csv");
  REQUIRE(read.people.size() == known.size());
  for (std::size_t person = 0; person < known.size(); ++person) {
    for (std::size_t model = 0; model < models.size(); ++model) {
      std::string column = "loglik_" + models[model]->name;
      std::ranges::replace(column, '-', '_');
      CAPTURE(person, column);
      const fit::Fit& fitted = results.outcomes[person][model].fit.value();
      CHECK_THAT(fitted.log_likelihood, within(std::stod(known[person].at(column)), 0.01));
      CHECK(fitted.converged);
    }
  }
}

// All 18 would take too long under the sanitizers. These two have the minima that are hardest to
// find.
TEST_CASE("Hewitson et al. 2023: state-space fits reach the known minimum, and are flagged") {
  if (absent("hewitson-2023.csv")) {
    return;
  }
  const std::size_t person = GENERATE(0, 6);
  const auto known = reference("hewitson-2023-fits.csv").at(person);
  const TrialTable read = hewitson({"label=PERTURBATION", "id=" + known.at("subject")});
  const fit::Fit fitted =
      fit_model(Model::state_space, read.people[0].trials, {.intervals = false});
  CHECK(fitted.sum_of_squares < 1.01 * std::stod(known.at("sum_of_squares")));
  CHECK_FALSE(fitted.identified);
}

TEST_CASE("Hewitson et al. 2023: the washout is scored, and teaches nothing") {
  if (absent("hewitson-2023.csv")) {
    return;
  }
  const std::vector<fit::Trial> trials = hewitson({"id=S02"}).people[0].trials;
  CHECK_FALSE(trials.back().feedback);
  const fit::Fit fitted = fit_model(Model::population, trials);
  CHECK(fitted.observations == trials.size());
  CHECK(fitted.converged);
  CHECK(fitted["learning_rate"].low > 0);
}

TEST_CASE("'t Hart and Henriques: no two-rate fit is worse than that of the R package Reach") {
  if (absent("reach-two-rate.csv")) {
    return;
  }
  study::table::Options options{.keep_strays = true, .needs_cursor = true};
  options.add_wide("p*");
  options.add_column("rotation=schedule");
  options.set_empty_rotation("clamp");
  const TrialTable read =
      read_table(std::vector{(outside / "data/reach-two-rate.csv").string()}, options);
  const auto known = reference("reach-two-rate-fits.csv");
  REQUIRE(read.people.size() == known.size());
  for (std::size_t person = 0; person < known.size(); ++person) {
    CAPTURE(known[person].at("subject"));
    const fit::Fit fitted =
        fit_model(Model::two_rate, read.people[person].trials, {.intervals = false});
    CHECK(fitted.observations == std::stoul(known[person].at("trials")));
    CHECK(fitted.sum_of_squares <= std::stod(known[person].at("sum_of_squares")));
    CHECK(fitted["slow_rate"].value <= fitted["fast_rate"].value);
    CHECK(fitted["slow_retention"].value >= fitted["fast_retention"].value);
  }
}

TEST_CASE("Kim et al. 2019: people learn from a clamped cursor") {
  if (absent("kim-2019.csv")) {
    return;
  }
  const TrialTable read =
      load("kim-2019.csv", {.keep_strays = true, .needs_cursor = true},
           {"subject=SN", "trial=TN", "target_angle=ti", "hand_angle=hand_theta", "rotation=ri",
            "clamped=clampi", "fb_visible=fbi"},
           {"SN=1,6"});
  REQUIRE(read.people.size() == 2);
  for (const study::table::Person& person : read.people) {
    CHECK(person.trials.at(400).clamp);
    const fit::Fit fitted = fit_model(Model::population, person.trials);
    CHECK(fitted.converged);
    CHECK(fitted["learning_rate"].low > 0);
  }
}

}  // namespace reachlab::test::study_fit_real_data
