#include "verify/papers/tanaka2009/population/tanaka.hpp"

namespace reachlab::verify::tanaka2009::population_not_testable {

Claim not_testable(const std::string& id, std::string title, std::string_view place, Weight weight,
                   std::string statement, std::string criterion, std::string needs) {
  return {
      .id = "population." + id,
      .title = std::move(title),
      .source = in_tanaka(place),
      .statement = std::move(statement),
      .method = "Nothing is computed.",
      .weight = weight,
      .criterion = std::move(criterion),
      .needs = std::move(needs),
  };
}

constexpr const char* twelve_people = "the trial-by-trial errors of the authors' twelve people";

void add_claims(Catalogue& catalogue) {
  catalogue.add(
      not_testable("human-curves", "The network learns and generalizes as people do",
                   "Figs 3A, 4A and 5A", Weight::main,
                   "The network's learning curves and generalization match those of the people in "
                   "Krakauer et al. 2000.",
                   "The network's curves lie within the scatter of the people's.",
                   "the learning curves and generalization measured by Krakauer et al. 2000"));

  catalogue.add(not_testable("human-fits", "The state-space model fits people's errors",
                             "Figs 6A and S6", Weight::supporting,
                             "The state-space model fits twelve people with a mean R² of 0.715, "
                             "and the one shown with 0.806.",
                             "Our fits to the same errors round to these numbers.", twelve_people));

  catalogue.add(not_testable(
      "human-gains", "People's trial-by-trial generalization is narrow too", "Fig 6B", Weight::main,
      "People's trial-by-trial gains have one narrow peak, in close agreement with the network's, "
      "and more than 200 bootstrap samples change little.",
      "The network's gains lie within the 95% intervals of those fitted to the people.",
      twelve_people));

  catalogue.add(
      not_testable("human-f-test", "For people, the state-space model beats an exponential",
                   "text for Fig 6A", Weight::supporting,
                   "For every person the state-space model fits the first 70 trials better than an "
                   "exponential, whose R² is 0.301.",
                   "Each person's F-test has p < 0.01, and the exponential's R² rounds to 0.301.",
                   twelve_people));

  catalogue.add(not_testable(
      "em-starts", "Expectation-maximization depends on where it starts", "after Eq. 4",
      Weight::remark,
      "The EM algorithm's estimates of the state-space model are highly sensitive to where it "
      "starts.",
      "From the authors' starts, EM's estimates scatter more than the prediction-error method's.",
      "the parameters and starts of the authors' runs, and an EM fit, which we do not implement"));
}

}  // namespace reachlab::verify::tanaka2009::population_not_testable
