#include "verify/papers/darshan2014/stationary/settled.hpp"

namespace reachlab::verify::darshan2014::stationary_performance {

plots::Figure figure(const Evidence& evidence) {
  TheoryPlot shares =
      along(&Parameters::learning_rate, {.label = "share of trials", .from = 0, .to = 1.05},
            Interval{0.05, 1.6});
  shares.quantities = {"performance", "noiseless performance"};
  shares.steps = 31;
  TheoryPlot error = shares;
  error.y = {.label = mean_noiseless_error_label, .from = 0};
  error.quantities = {"mean noiseless error"};
  return theory_figure("Fig 3B: performance after learning", evidence.comparisons, {shares, error});
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "stationary.performance",
      .title = "The share of hits after learning",
      .source = in_darshan("Eqs. 25, 26 and Fig 3B; the solution is ours"),
      .statement = "Performance, noiseless performance and the mean noiseless error follow from "
                   "the stationary law of the chain.",
      .formula =
          R"(p_1(s)\,\pi(s) = \int \pi(s')\,p_1(s')\,P(s' \to s)\,ds', \qquad \text{performance} = \int \pi(s)\,p_1(s)\,ds)",
      .derivation = "The error's length s stays for 1/p1(s) trials on average and then jumps by "
                    "the kernel P. In the stationary law π, outflow and inflow balance.",
      .method = "Each settled learner gives its mean over a window. Across learners, Bernstein's "
                "bound for the shares and Student's t for the error.",
      .control = scaled_control,
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::learning_rate},
      .grid = crossed({{.noise = 0.2, .target_size = 0.1}}, &Parameters::learning_rate,
                      {0.1, 0.3, 0.5, 0.75, 1, 1.15, 1.3, 1.5, 1.6}),
      .quick_grid = crossed({{.noise = 0.2, .target_size = 0.1}}, &Parameters::learning_rate,
                            {0.3, 0.75, 1, 1.15, 1.5}),
      .examine =
          [](Examination& exam) { examine_stationary_means(exam, &Parameters::learning_rate); },
      .seconds = 1,
      .figure = figure,
      .caption = "Faster learning leaves a less accurate learner. A is the share of trials that "
                 "hit (performance) and the share that would hit without their noise, which is 1 "
                 "up to a learning rate of 1; B is the mean noiseless error. Theory is from the "
                 "stationary law, and points are means over simulated learners.",
  });
}

}  // namespace reachlab::verify::darshan2014::stationary_performance
