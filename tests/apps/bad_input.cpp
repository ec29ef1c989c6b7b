// Bad input gets exit status 2 and one line that names the cause, from both programs.
#include <algorithm>

#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace reachlab::test::apps_bad_input {

TEST_CASE("Bad input is refused in one line") {
  const auto [command, cause] = GENERATE(table<std::string, std::string>({
      {"verify p1 --noise 0", "--noise is 0; it must be positive"},
      {"verify p1 --sigma nan", "'nan'; it must be a finite number"},
      {"verify p1 --target-size -1", "--target-size is -1"},
      {"verify p1 --target-radius 3 --target-size 0.1", "give only one"},
      {"verify generalisation", "did you mean 'generalization'?"},
      {"verify explain p1.probabilty", "did you mean 'p1.probability'?"},
      {"verify p1 --nosie 0.1", "did you mean '--noise'?"},
      {"verify all --out /proc/report", "cannot write to the folder '/proc/report'"},
      {"verify all --figure-format gif", "svg, png or pdf"},
      {"verify all --threads 0", "--threads is 0"},
      {"verify all --seed -1", "--seed is '-1'"},
      {"verify stationary --learning-rate 2", "must be"},
      {"verify p1 --error 5", "at most 4"},
      {"verify", "verify all"},
      {"verify population --units 2", "--units is 2; it must be a whole number from 3 to 1000"},
      {"verify population --unit-width 23,61", "--unit-width is 61; it must be from 1 to 60"},
      {"verify population --unit-tuning gauss", "one of gaussian, cosine, two-gaussian, mixed"},
      {"verify population --unit-tuning cosine --unit-width 20",
       "cosine tuning has no --unit-width"},
      {"verify population --unit-tuning mixed --units 10", "at least 3 of the 10 units"},
      {"verify population --corrected-share 2", "below 2"},
      {"verify population --units 20 --tuning-width 1", "--tuning-width is a parameter of Darshan"},
      {"verify population --units 20 --reward binary", "--reward is a parameter of Darshan"},
      {"verify population.single-target --units 5", "more or wider units"},
      {"verify p1 --noise 0.1 --exploration 5", "--exploration is a parameter of Legenstein"},
      {"verify bci --drive 5 --rotation 40", "not of Legenstein"},
      {"verify bci --memory 1", "--memory is 1"},
      {"reachlab eval overlap --unit-width 23", "--unit-width is a parameter of Tanaka"},
      {"reachlab eval trial-gain --eta 0.3", "--learning-rate is a parameter of Darshan"},
      {"reachlab eval trial-gain --cosine-offset 1", "gaussian tuning has no --cosine-offset"},
      {"reachlab eval initial-weight --unit-tuning cosine", "it must be gaussian"},
      {"reachlab eval mean-rate --noise 0.1", "not of Legenstein"},
      {"reachlab eval wedge-p1 --target-size 5", "at most 4"},
      {"reachlab design --trials 100 --units 20 --out out", "unknown flag '--units'"},
      {"reachlab eval overlap --rho 0", "--tuning-width is 0"},
      {"reachlab eval p1 --noise abc", "'abc'; it must be a finite number"},
      {"reachlab eval p1 --noise 0.1,-1", "--noise is -1"},
      {"reachlab eval p1 --rotation 30 --error 0.1", "give only one"},
      {"reachlab eval p1 --noise 0.1:1:1000 --rotation 0:90:10000", "combinations"},
      {"reachlab eval emax", "did you mean 'e-max'?"},
      {"reachlab evl p1", "did you mean 'eval'?"},
      {"reachlab eval p1 --format xml", "table, csv or json"},
      {"reachlab eval p1 --plot p.svg", "needs a list or a range"},
      {"reachlab eval p1 --noise 0.1,0.2 --plot p.gif", ".svg, .png or .pdf"},
      {"reachlab eval p1 --noise 0.1,0.2 --plot /proc/p.svg", "cannot write"},
      {"reachlab eval performance --eta 2", "below 2"},
      {"reachlab eval performance --smoothing 0.1", "needs --reward"},
      {"reachlab eval p1 --reward smooth", "binary"},
      {"reachlab eval noiseless-error --rewards 1.5", "whole number"},
      {"reachlab simulate nothing.toml --out out", "cannot read nothing.toml"},
      {"reachlab simulate $two", "--out DIR"},
      {"reachlab simulate $two --engine skip --out out", "the engine is skip"},
      {"reachlab simulate $two --realizations 1e9 --out out", "--realizations is"},
      {"reachlab simulate $two --realizations 9000 --keep 9000 --out out", "at most 2500"},
      {"reachlab sweep $two --out out", "name what to vary"},
      {"reachlab sweep $two --vary learner.nois=1,2 --out out", "did you mean 'noise'?"},
      {"reachlab sweep $two --vary learner.noise=0.1,0 --out out", "learner.noise is 0"},
      {"reachlab sweep $two --vary phase.3.trials=5 --out out", "from 1 to 1"},
      {"reachlab sweep $two --vary task.rotation=5,10 --out out", "vary phase.rotation instead"},
      {"reachlab sweep $two --vary learner.noise=0.1:1:1000 --vary phase.rotation=1:2:1000 --out "
       "out",
       "number of points"},
      {"reachlab design --out out", "--trials"},
      {"reachlab design --trials 100 --rotation 0 --out out", "something to learn"},
      {"reachlab design --trials 100 --learners . --noise 0.1 --out out", "give only one"},
  }));
  CAPTURE(command);
  const Finished run =
      shell(ScratchFolder(), "two='" SOURCE_FOLDER "/examples/two-targets.toml'; " + command);
  CAPTURE(run.errors);
  CHECK(run.status == 2);
  CHECK(run.out.empty());
  CHECK(std::ranges::count(run.errors, '\n') == 1);
  CHECK(contains(run.errors, cause));
}

}  // namespace reachlab::test::apps_bad_input
