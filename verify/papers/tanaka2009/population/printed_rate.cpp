#include <array>
#include <numeric>

#include "verify/papers/tanaka2009/population/tanaka.hpp"

namespace reachlab::verify::tanaka2009::population_printed_rate {

constexpr double printed = 4;
constexpr int units = 15;

Choice prefactor_choice() {
  return choice_among("the prefactor",
                      {"σ in radians", "σ in degrees", "no prefactor", "activities sum to 1"},
                      "Eq. 16 gives no unit for σ, the other tuning curves have no prefactor, and "
                      "the text says that its purpose is to fix the summed activity.");
}

// The tuning curve's height under each of those options.
std::vector<double> heights() {
  const double in_radians = sim::gaussian_units().peak;
  const std::vector<double> activity = gaussian().network().activity(0);
  return {in_radians, to_radians(in_radians), 1,
          in_radians / std::accumulate(activity.begin(), activity.end(), 0.0)};
}

// The error vector of the first eleven trials at one target.
std::vector<Vector2> errors_with(double height, double step_size) {
  sim::Population population;
  population.units[0].peak = height;
  // λ is η|g|², so the network's own λ/η converts the one to the other.
  population.learning_rate *= step_size / sim::PopulationNetwork(population).step_size();
  sim::PopulationNetwork network(population);
  std::vector<Vector2> errors(11);
  for (Vector2& error : errors) {
    error = direction(-rotation) - network.output(0.0);
    network.learn(0, error);
  }
  return errors;
}

Comparison is_gradual(const std::string& with, const std::vector<Vector2>& errors) {
  return compare_range("share of the error corrected in one trial, with " + with, {1.0 / 70, 1},
                       noiseless(1 - (errors[1] / errors[0]).real()));
}

void draw_courses(Examination& exam) {
  plots::Panel sizes{
      .title = "The size of the error",
      .x = {.label = "trials done"},
      .y = {.label = "error (target distances)", .log = true, .from = 1e-4, .to = 1e4}};
  plots::Panel shares{.title = "With its sign, where it shrinks",
                      .x = {.label = "trials done"},
                      .y = {.label = "error (% of the first)"}};
  const auto add = [&](const std::string& name, Style style, int colour,
                       const std::vector<Vector2>& errors) {
    plots::Series size{.label = name, .style = style, .colour = colour};
    plots::Series share = size;
    for (const Vector2 error : errors) {
      const auto done = static_cast<double>(size.data.size());
      size.data.push_back({done, std::abs(error)});
      share.data.push_back({done, 100 * (error / errors[0]).real()});
    }
    sizes.series.push_back(std::move(size));
    if (std::abs(errors[1]) < std::abs(errors[0])) {
      shares.series.push_back(std::move(share));
    }
  };
  const std::vector<double> height = heights();
  constexpr std::array colours{1, 0, 4, 3};
  for (std::size_t i = 0; i < height.size(); ++i) {
    // Without a prefactor the line lies on the first.
    add("printed η = 4, " + prefactor_choice().options[i].text,
        height[i] == 1 ? Style::dashed : Style::line, colours.at(i),
        errors_with(height[i], printed));
  }
  add("corrected η = 4/N, σ in radians", Style::line, plots::black,
      errors_with(height[0], printed / units));
  exam.draw(std::move(sizes));
  exam.draw(std::move(shares));
}

void run(Examination& exam) {
  const double height = heights().at(static_cast<std::size_t>(exam.chosen("the prefactor")));
  exam.add(is_gradual("η = 4", errors_with(height, printed)));
  exam.add(is_gradual("η = 4/N", errors_with(height, printed / units))).corrected();
  draw_courses(exam);
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "population.printed-rate",
      .title = "The printed learning rate does not give gradual learning",
      .source = in_tanaka("after Eq. 16"),
      .statement =
          "With 15 Gaussian units of width 23°, η = 4.0 gives the speed at which people learn.",
      .method = "One trial of the literal network.",
      .weight = Weight::supporting,
      .criterion = "The error falls gradually, as in Figs 3 and 4: a trial corrects less than all "
                   "of it, and more than 1/70, for the paper's initial phase has 70 trials.",
      .reason =
          "Our copy prints a learning rate of η = 4.0, at which the network diverges, takes "
          "hundreds of trials or overshoots at once, depending on how Eq. 16 is scaled. Dividing "
          "it by the 15 units, as the text after Eq. 14 suggests, gives gradual learning; that "
          "factor is our guess, and no pattern of generalization depends on it.",
      .readings = {.choices = {prefactor_choice()}},
      .examine = run,
      .figure = drawn_panels("Learning one target at the printed rate and at the corrected one", 2),
      .caption =
          "At the printed rate the error explodes, hardly moves, or overshoots zero in one trial, "
          "depending on how the tuning curve of Eq. 16 is scaled. Divided by the number of units "
          "(black), the rate gives gradual learning. A is the error's size on a logarithmic scale, "
          "where the two exploding lines coincide; B shows the other three with their signs.",
  });
}

}  // namespace reachlab::verify::tanaka2009::population_printed_rate
