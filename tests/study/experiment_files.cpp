// Reading experiment files: what they mean, and how each mistake is reported.
#include <reachlab/core/checks.hpp>
#include <reachlab/plots/internal/files.hpp>

#include "study/experiment/reaching.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace reachlab::test::study_experiment_files {

using namespace study;

const std::string one_phase = "[[phase]]\ntrials = 10\n";

Reaching parsed(const std::string& text) {
  const Document document = parse_document("x.toml", text);
  return read_reaching(Section(document), find_model(Models(), "reward", &KnownModel::simulated),
                       {}, {});
}

TEST_CASE("A phase overrides the task, and the next one does not inherit that") {
  const Reaching reaching = parsed(R"([task]
targets = [0, 180]
target_radius = 3
rotation = { from = 0, to = 20, step = 2, every = 5 }
[[phase]]
trials = 10
targets = [-180, 90, 90]
target_size = 0.2
rotation = -5
[[phase]]
trials = 7
feedback = false)");
  const std::vector<sim::Phase>& phases = reaching.experiment.phases;
  CHECK(reaching.experiment.targets == std::vector<double>{-180, 90, 90, 0});
  CHECK(phases[0].presented == std::vector<std::size_t>{0, 1, 2});
  CHECK(phases[1].presented == std::vector<std::size_t>{3, 0});
  CHECK((phases[0].rotation == -5 && phases[0].target_size == 0.2 && !phases[0].shaping.any()));
  CHECK((phases[1].rotation == 20 && phases[1].target_size == squared_chord(3) &&
         phases[1].shaping.every == 5));
  CHECK(reaching.headline == 0);
}

TEST_CASE("A mistake gets its file, its line and the rule") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"[learner]\nnosie = 0.1\n" + one_phase,
       "x.toml:3: unknown key 'learner.nosie'; did you mean 'noise'?"},
      {"[lerner]\n" + one_phase, "x.toml:2: unknown key 'lerner'; did you mean 'learner'?"},
      {"[learner]\nnoise = -1\n" + one_phase, "x.toml:3: learner.noise is -1; it must be from"},
      {"[learner]\nnoise = nan\n" + one_phase, "x.toml:3: learner.noise is nan"},
      {"[learner]\nnoise = \"0.1\"\n" + one_phase,
       "x.toml:3: learner.noise is \"0.1\"; it must be a number"},
      {"[learner]\nnoise = 0.1\nnoise_deg = 3\n" + one_phase,
       "x.toml:4: learner.noise and learner.noise_deg set the same thing"},
      {"[learner]\nmodel = \"rewards\"\n" + one_phase,
       "x.toml:3: learner.model is \"rewards\"; it must be one of \"static\", \"reward\""},
      {"[learner]\nmodel = \"population\"\ncosine_share = 0.5\n" + one_phase,
       "x.toml:4: learner.cosine_share has no effect"},
      {"[task]\ntargets = []\n" + one_phase, "x.toml:3: task.targets has 0 entries"},
      {"[task]\ntargets = [0, inf]\n" + one_phase, "x.toml:3: task.targets holds inf"},
      {"[task]\ntarget_size = 0\n" + one_phase,
       "x.toml:3: task.target_size is 0; it must be positive"},
      {"", "there are 0 [[phase]] tables"},
      {"[phase]\ntrials = 10\n", "x.toml:2: phase is a table; it must be written [[phase]]"},
      {"[[phase]]\nrotation = 30\n", "x.toml:2: phase.1.trials is missing"},
      {"[[phase]]\ntrials = 10.5\n", "x.toml:3: phase.1.trials is 10.5; it must be a whole number"},
      {"[[phase]]\ntrials = 999999\n" + one_phase,
       "x.toml:5: the phases so far have 1000009 trials; the limit is 1000000"},
      {one_phase + "rotation = { from = 0, to = 30, step = 0, every = 2 }",
       "x.toml:4: phase.1.rotation.step is 0"},
      {one_phase + "rotation = { from = 0, to = 30, step = 1 }", "x.toml:4: a ramp needs 'every'"},
      {one_phase + "rotation = { from = 0, to = 9, step = 1, every = 2 }\ntarget_size = { from = "
                   "1, to = 2, step = 1, every = 3 }",
       "x.toml:5: the ramps of one phase advance together"},
      {one_phase + "rotation = 30°", "x.toml:4: not valid TOML"},
  }));
  CAPTURE(text);
  CHECK_THROWS_WITH(read_experiment(parse_document("x.toml", "format = 1\n" + text)),
                    says(message));
}

TEST_CASE("A file must say that it has format 1") {
  CHECK_THROWS_WITH(read_experiment(parse_document("x.toml", one_phase)),
                    says("'format = 1' is missing"));
  CHECK_THROWS_WITH(read_experiment(parse_document("x.toml", "format = 2\n" + one_phase)),
                    says("x.toml:1: format is 2"));
}

TEST_CASE("Files saved on Windows read the same") {
  const ScratchFolder folder;
  plots::write_file(folder / "plain.toml",
                    "# 30°\nformat = 1\n" + one_phase + "name = \"Übung\"\n");
  const std::string saving =
      GENERATE("sed 's/$/\\r/' plain.toml", "printf '\\357\\273\\277'; cat plain.toml",
               "iconv -f UTF-8 -t UTF-16 plain.toml", "iconv -f UTF-8 -t UTF-16BE plain.toml",
               "iconv -f UTF-8 -t CP1252 plain.toml");
  REQUIRE(shell(folder, "(" + saving + ") > saved.toml").status == 0);
  const auto tree_of = [&](const char* name) {
    return parse_document(name, read_experiment_file(folder / name).text).tree;
  };
  CHECK(tree_of("saved.toml") == tree_of("plain.toml"));
}

}  // namespace reachlab::test::study_experiment_files
