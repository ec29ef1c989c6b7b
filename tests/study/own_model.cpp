// The installed interface: one definition is simulated, swept and fitted.
#include <cmath>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/statistics.hpp>
#include <reachlab/plots/internal/files.hpp>
#include <reachlab/study/design.hpp>
#include <reachlab/study/experiment.hpp>
#include <reachlab/study/group_fit.hpp>

#include "tests/support/files.hpp"
#include "tests/support/numbers.hpp"

namespace reachlab::test::study_own_model {

// Corrects a share of each error of the cursor.
class Corrector : public sim::Agent {
 public:
  Corrector(double rate, double noise, std::span<const double> targets)
      : rate_(rate), noise_(noise), target_(targets.front()) {}

  Vector2 output(std::size_t /*target*/) const override { return direction(target_ + aim_); }
  Vector2 draw_noise(std::size_t /*target*/, Vector2 output, sim::AgentRandom& random) override {
    return output * (direction(noise_ * random.noise.normal()) - 1.0);
  }
  void learn(const sim::Trial& trial) override {
    aim_ -= rate_ * (trial.hand_angle() + trial.rotation);
  }

 private:
  double rate_;
  double noise_;
  double target_;
  double aim_ = 0;
};

study::ModelDefinition corrector() {
  return {.name = "corrector",
          .description = "It corrects a share (rate) of each error.",
          .teacher = fit::Teacher::cursor,
          .parameters = {{.name = "rate", .least = 0, .most = 1, .usual = 0.5},
                         {.name = "noise",
                          .unit = "°",
                          .least = 0,
                          .most = 30,
                          .usual = 1,
                          .scale = fit::Scale::squared}},
          .learner =
              [](const fit::Values& values) {
                return sim::model_of([values](std::span<const double> targets) {
                  return Corrector(values["rate"], values["noise"], targets);
                });
              },
          .forecast =
              [](const fit::Values& values, fit::Replay& replay) {
                double aim = 0;
                for (std::size_t k = 0; k < replay.size(); ++k) {
                  const fit::Trial& trial = replay.expect(k, aim, std::pow(values["noise"], 2));
                  aim -= values["rate"] * (trial.hand_angle.value_or(aim) + trial.rotation);
                }
              }};
}

study::Models with(const study::ModelDefinition& model) {
  study::Models models;
  models.add(model);
  return models;
}

study::ExperimentFile file_with(const std::string& keys, int trials) {
  return {.name = "mine.toml",
          .text = "format = 1\n[learner]\nmodel = \"corrector\"\n" + keys +
                  "\n[[phase]]\nrotation = 20\ntrials = " + std::to_string(trials)};
}

TEST_CASE("A user's model follows its own equation through simulate and sweep") {
  const study::RunOptions options{.realizations = 3, .models = with(corrector())};
  const study::ExperimentFile file = file_with("rate = 0.25\nnoise_deg = 0", 5);
  const std::vector<double> hands =
      study::simulate(file, options).report.table("curve").numbers("mean_hand_angle");
  CHECK_THAT(hands.at(4), near(-20 * (1 - std::pow(0.75, 4)), 1e-9));
  const std::vector<double> learned = study::sweep(file, {"learner.rate=0.1,0.5"}, options)
                                          .report.table("sweep")
                                          .numbers("share_learned");
  CHECK_THAT(learned.at(0), near(1 - std::pow(0.9, 5), 1e-9));
  CHECK_THAT(learned.at(1), near(1 - std::pow(0.5, 5), 1e-9));
}

TEST_CASE("A user's model is fitted back to the parameters that were simulated") {
  const study::Models models = with(corrector());
  const ScratchFolder folder;
  const study::Simulation simulation =
      study::simulate(file_with("rate = 0.2\nnoise_deg = 3", 150),
                      {.realizations = 100, .keep = 100, .models = models});
  REQUIRE(save(simulation.report, folder / "simulated").empty());
  const study::GroupFit group =
      study::fit_group({.paths = {folder / "simulated/trials.csv"}}, {"static", "corrector"},
                       {.simulations = 5, .shown = 1, .models = models});
  for (const auto& [name, truth] : {std::pair("rate", 0.2), std::pair("noise", 3.0)}) {
    Moments estimates;
    int held = 0;
    for (const auto& fits : group.fits) {
      const fit::Estimate& estimate = fits.at(1).value()[name];
      estimates.add(estimate.value);
      held += estimate.low <= truth && truth <= estimate.high ? 1 : 0;
    }
    CAPTURE(name);
    CHECK_THAT(estimates.mean(), near(truth, 0.05));
    CHECK(held >= 87);  // of 100, which 95% intervals miss once in 2,000 times
  }
  CHECK(contains(group.report.answer, "“corrector” fits the trials of 100 people best"));

  SECTION("and design does not take it for a reward learner") {
    REQUIRE(save(group.report, folder / "fitted").empty());
    study::DesignRequest request{.people = study::FittedPeople{.folder = folder / "fitted"},
                                 .trials = 100,
                                 .models = models};
    CHECK_THROWS_WITH(study::design(request), says("has no fit of the model reward"));
    request.people->model = "corrector";
    CHECK_THROWS_WITH(study::design(request), says("--model is 'corrector'"));
  }
}

TEST_CASE("A user's model gets the same messages about a bad file as ours") {
  const study::RunOptions options{.models = with(corrector())};
  CHECK_THROWS_WITH(study::simulate(file_with("rate = 2", 5), options),
                    "mine.toml:4: learner.rate is 2; it must be from 0 to 1");
  CHECK_THROWS_WITH(study::simulate(file_with("noise = 2", 5), options),
                    says("for degrees, write noise_deg"));
  CHECK_THROWS_WITH(study::simulate(file_with("", 5)), says("learner.model is \"corrector\""));
}

TEST_CASE("A definition with a fault is refused") {
  study::ModelDefinition model = corrector();
  SECTION("a bad name") { model.name = GENERATE("reward", "", "../up"); }
  SECTION("nothing to do") {
    model.learner = nullptr;
    model.forecast = nullptr;
  }
  SECTION("no range") { model.parameters[0].most = 0; }
  SECTION("a usual value outside it") { model.parameters[0].usual = 2; }
  SECTION("the logarithm of 0") { model.parameters[0].scale = fit::Scale::logarithmic; }
  SECTION("one name twice") { model.parameters[0].name = "noise"; }
  CHECK_THROWS_AS(with(model), InvalidArgument);
}

TEST_CASE("The library gives the command's numbers, and does not save over a user's file") {
  const ScratchFolder folder;
  const std::string path = SOURCE_FOLDER "/examples/two-targets.toml";
  REQUIRE(shell(folder, "reachlab simulate " + path + " --realizations 20 --out command").status ==
          0);
  const study::Report report =
      study::simulate(study::read_experiment_file(path), {.realizations = 20}).report;
  REQUIRE(save(report, folder / "library").empty());
  for (const std::string name : {"summary.json", "curve.csv", "trials.csv", "index.html"}) {
    CHECK(plots::read_file(folder / "library" / name) ==
          plots::read_file(folder / "command" / name));
  }
  plots::write_file(folder / "library/curve.csv", "mine");
  CHECK_THROWS_WITH(save(report, folder / "library"), says("new-results"));
  CHECK(plots::read_file(folder / "library/curve.csv") == "mine");
}

TEST_CASE("A cancelled sweep goes on from its checkpoint") {
  const ScratchFolder folder;
  const study::ExperimentFile file = file_with("", 5);
  const std::vector<std::string> vary{"learner.rate=0.1:0.4:4"};
  study::RunOptions options{.realizations = 10, .models = with(corrector())};
  const study::Sweep whole = study::sweep(file, vary, options);
  options.progress = [](std::string_view, double share) {
    if (share > 0.3) {
      throw std::domain_error("enough");
    }
  };
  CHECK_THROWS_AS(study::sweep(file, vary, options, folder.path()), std::domain_error);
  int calls = 0;
  options.progress = [&](std::string_view, double) { ++calls; };
  const study::Sweep resumed = study::sweep(file, vary, options, folder.path());
  CHECK(calls == 3);  // the start, and two points
  CHECK(resumed.report.table("sweep").numbers("final_hand_angle") ==
        whole.report.table("sweep").numbers("final_hand_angle"));

  SECTION("but not once the model has been edited") {
    study::ModelDefinition edited = corrector();
    edited.learner = [](const fit::Values&) {
      return corrector().learner({{"rate", 0}, {"noise", 1}});
    };
    options.models = with(edited);
    CHECK_THROWS_WITH(study::sweep(file, vary, options, folder.path()), says("no longer gives"));
  }
}

TEST_CASE("A model that lacks one function says which") {
  study::ModelDefinition model = corrector();
  model.learner = nullptr;
  CHECK_THROWS_WITH(study::simulate(file_with("", 5), {.models = with(model)}),
                    says("has no `learner`"));
  model = corrector();
  model.forecast = nullptr;
  CHECK_THROWS_WITH(study::fit_group({.paths = {"t.csv"}}, {"corrector"}, {.models = with(model)}),
                    says("has no `forecast`"));
}

}  // namespace reachlab::test::study_own_model
