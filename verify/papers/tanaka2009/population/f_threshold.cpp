#include "verify/papers/tanaka2009/population/learners.hpp"

namespace reachlab::verify::tanaka2009::population_f_threshold {

constexpr const char* freedom = "residual degrees of freedom";

void run(Examination& exam) {
  const double p =
      fit::FTest{
          .statistic = 2.63, .extra_parameters = 14, .residual_freedom = exam.chosen(freedom)}
          .p_value();
  exam.add(compare_range("p value of F = 2.63", {-infinity, 0.01}, measure_exactly(p, 1e-12)))
      .at(setting("freedom", "degrees of freedom", exam.chosen(freedom)));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.f-threshold",
      .title = "The F test's threshold is significant at 1%",
      .source = in_tanaka("text for Fig 6A"),
      .statement = "F(14, 70) = 2.63 is significant at the 1% level.",
      .method = "The tail of the F distribution.",
      .weight = Weight::remark,
      .criterion = "The tail beyond 2.63 is below 0.01.",
      .readings = {.choices = {choice_of(
                       freedom, {70, 54},
                       "The paper prints 70, but 16 parameters leave 54 of its 70 trials.")}},
      .examine = run,
  });
}

}  // namespace reachlab::verify::tanaka2009::population_f_threshold
