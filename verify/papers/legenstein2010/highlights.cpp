#include "verify/papers/highlights.hpp"

namespace reachlab::verify::legenstein2010 {
namespace {

std::string credit_text(const Sources& sources) {
  return fmt::format(
      "All neurons get the same reward, yet those that the decoder misreads shift their preferred "
      "directions further, as in monkeys. With half of them misread they lead the others by "
      "{:.1f}°. With a quarter it is only {:.1f}°, and whether that counts depends on the reading.",
      measured(sources[1]), measured(sources[2]));
}

std::string swap_text(const Sources& sources) {
  return fmt::format(
      "The paper tries two simpler learning rules. By the measure of a shift that fits its other "
      "results, its Eq. 18 shifts the misread neurons by {:.0f}° where our copy prints {:.1f}°, "
      "and its Eq. 19 by {:.0f}° where it prints {:.1f}°. The paper concludes the same for both, "
      "so its argument stands. We have not checked the publisher's copy.",
      measured(sources[0]), sources[0]->evidence.comparisons.front().expected, measured(sources[1]),
      sources[1]->evidence.comparisons.front().expected);
}

}  // namespace

std::vector<Highlight> highlights() {
  return {{.id = "credit",
           .rank = 3,
           .heading = "One reward for all neurons changes the misread ones most",
           .claims = {"bci.monkey-shifts", "bci.credit-50", "bci.credit-25"},
           .text = credit_text,
           .figure = borrowed_panel(
               0,
               "Mean shifts of the misread (rotated) neurons and of the others. The monkeys' and "
               "the paper's are as printed. Bars are confidence intervals of 99.99% or more.")},
          {.id = "swap",
           .rank = 8,
           .heading = "The results of two rules seem to be interchanged",
           .claims = {"bci.shifts-eq18", "bci.shifts-eq19"},
           .text = swap_text,
           .figure = borrowed_panel(
               0,
               "Each point is one reading, with a confidence interval of 99.99%. Shading is what "
               "the paper's sampling error allows. The paper does not say how it measures a shift: "
               "the arc fits its other results, and the turn does not.")}};
}

}  // namespace reachlab::verify::legenstein2010
