#include "verify/papers/darshan2014/generalization/transfer.hpp"

namespace reachlab::verify::darshan2014::generalization_mean {

void run(Examination& exam) {
  const Parameters p = exam.at();
  const analytics::StationaryLaw law = law_of(exam, p);
  const auto spread = [law](const Parameters& q) {
    return analytics::generalization_spread(law, pair_of(q), q.initial_error());
  };
  examine_transfer(
      exam, "mean generalization", p, until_stationary(law),
      [spread](const Parameters& q) { return spread(q).mean; },
      [](const Parameters& q) { return analytics::generalization(pair_of(q)); });

  plots::Series band{.style = Style::band, .name = "one SD"};
  plots::Series limit{.style = Style::dashed, .colour = plots::black, .name = "Eq. 19"};
  Parameters there = p;
  for (const double separation : steps(0, 180, 2)) {
    there.separation = separation;
    const auto [mean, deviation] = spread(there);
    band.data.push_back(
        {separation, mean.value, mean.value - deviation.value, mean.value + deviation.value});
    limit.data.push_back({separation, analytics::generalization(pair_of(there))});
  }
  exam.draw({.series = {band, limit}});
}

plots::Figure figure(const Evidence& evidence) {
  plots::Figure result = theory_figure(
      "Fig 6: generalization to a target that was not trained", evidence.comparisons,
      {along(&Parameters::separation, {.label = generalization_label}, Interval{0, 180})});
  std::vector<plots::Series>& series = result.panels[0].series;
  std::vector<plots::Series> means = series;
  std::erase_if(means, [](const plots::Series& each) { return each.style != Style::line; });
  for (std::size_t i = 0; i < std::min(evidence.panels.size(), means.size()); ++i) {
    series.insert(series.begin(), evidence.panels[i].series[0])->colour = means[i].colour;
    series.push_back(evidence.panels[i].series[1]);
  }
  series.push_back({"Eq. 19 (ε → 0)", Style::dashed, plots::black});
  series.push_back({"one SD, theory", Style::band, plots::grey});
  return result;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "generalization.mean",
      .title = "Mean generalization from a target of any size",
      .source = in_darshan("Fig 6; the finite-ε form is ours"),
      .statement = "At a finite target size, mean generalization falls short of Eq. 19 by what the "
                   "trained target's own scatter adds.",
      .formula =
          R"(\langle \mathrm{G.E.} \rangle = 2a\cos\Delta\theta - a^2 - a^2\,\frac{\langle E_0 \rangle}{E_0(0)})",
      .derivation = "The other target's error is its ε → 0 value plus a times the trained target's "
                    "error, whose direction is uniform.",
      .method = std::string(
                    "One measurement of each learner, after its error has settled; Student's t. ") +
                transfer_scale,
      .control = scaled_control,
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::rotation,
                 &Parameters::learning_rate, &Parameters::tuning_width},
      .inner_inputs = {&Parameters::separation},
      .grid =
          crossed({{.noise = 0.14, .target_size = 0.01}}, &Parameters::tuning_width, {0.1, 0.4, 1}),
      .examine = run,
      .figure = figure,
      .caption = "Far from the trained target, narrow tuning leaves the error alone and broad "
                 "tuning makes it worse. Solid lines are our formula, bands its standard deviation "
                 "over learners, and points simulated means. Dashed lines are Eq. 19, which for a "
                 "small target lies almost on top of ours.",
  });
}

}  // namespace reachlab::verify::darshan2014::generalization_mean
