#include <tbb/parallel_for.h>

#include "verify/papers/tanaka2009/population/learners.hpp"

namespace reachlab::verify::tanaka2009::population_one_minimum {

void run(Examination& exam) {
  const std::vector<Table> tables =
      tables_of(session(), exam.quick() ? 8 : 30, exam.seed(), "minima");
  std::vector<double> excess(tables.size());
  tbb::parallel_for(std::size_t{0}, tables.size(), [&](std::size_t i) {
    const auto least = [&](const fit::Search& search) {
      return fit::fit_state_space(tables[i], search).goodness.sum_of_squares;
    };
    excess[i] = least({.optimizer = fit::Optimizer::nelder_mead}) /
                    least({.starts = 10, .seed = exam.auxiliary_seed()}) -
                1;
  });
  const auto unbeaten = std::ranges::count_if(excess, [](double each) { return each < 1e-5; });
  exam.add(compare_range(
               "share of learners for whom no other start finds a lower minimum", {0.9, 1},
               measure_proportion(static_cast<double>(unbeaten), static_cast<double>(excess.size()),
                                  exam.false_alarm_among(1))))
      .vague("confirm");
  exam.note(fmt::format("Nelder–Mead's sum of squares is at most {:.2g}% above the least found.",
                        100 * std::ranges::max(excess)));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.one-minimum",
      .title = "The state-space fit finds the global minimum",
      .source = in_tanaka("after Eq. 3"),
      .statement = "Runs from random starts confirm that the minima found by the Nelder–Mead "
                   "method are global.",
      .method = "Nelder–Mead against the best of ten starts of Levenberg–Marquardt, on the errors "
                "of 30 networks; exact binomial interval.",
      .weight = Weight::remark,
      .criterion =
          "We would expect such a check to 'confirm' the fit for over nine networks in ten.",
      .reason = "The paper speaks of its own few data sets, and no search proves a minimum global. "
                "A few of our networks in a hundred have a second minimum that is slightly lower.",
      .assumptions = {"The simplex is scaled to the parameters and restarted; the paper does not "
                      "describe its own.",
                      "Sums of squares within 1e-5 of each other are the same minimum.",
                      rate_assumed, noise_assumed},
      .examine = run,
      .seconds = 1.4,
  });
}

}  // namespace reachlab::verify::tanaka2009::population_one_minimum
