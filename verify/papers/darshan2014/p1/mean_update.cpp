#include "verify/papers/darshan2014/darshan.hpp"
#include "verify/papers/darshan2014/layouts.hpp"

namespace reachlab::verify::darshan2014::p1_mean_update {

constexpr const char* along_name = "mean rewarded noise along the error";
constexpr const char* across_name = "mean rewarded noise across the error";
constexpr const char* square_name = "mean square of the rewarded noise";

double formula(const Parameters& p) {
  const double p1 = analytics::reward_probability(reach_of(p));
  check(p1 > 1e-290, "p1", p1, "above 1e-290");
  return analytics::mean_update(reach_of(p)) / p1;
}

double mean_square(const Parameters& p) {
  return analytics::rewarded_noise(reach_of(p)).mean_square;
}

void run(Examination& exam) {
  Parameters p = exam.at();
  p.learning_rate = 1;
  check_positive("the initial error", p.initial_error());
  const Vector2 error = direction(-p.rotation) - 1.0;
  const auto noise = [&](const sim::Run& run) {
    return (run.output(0) - 1.0) * std::abs(error) / error;
  };
  const double along_error = formula(p);
  const double scale = std::max(along_error, std::min(p.noise, std::sqrt(p.target_size)) / 2);
  const Observer along = [&](const sim::Run& run) { return noise(run).real(); };
  compare_means(
      exam, one_target(p, {{.rewards = 1}}),
      {{.quantity = along_name,
        .prediction = {.value = along_error,
                       .scale = scale,
                       .curve = varying(&Parameters::rotation, p, formula),
                       .rivals = {{.name = "the limit ε → 0", .value = std::abs(error)}}},
        .observe = along},
       {.quantity = "mean rewarded noise along the error, from its moments",
        .prediction = {.value = analytics::rewarded_noise(reach_of(p)).mean_along_error,
                       .scale = scale},
        .observe = along},
       {.quantity = square_name,
        .prediction = {.value = mean_square(p),
                       .curve = varying(&Parameters::rotation, p, mean_square),
                       .rivals = {{.name = "the limit ε → 0", .value = p.initial_error()}}},
        .observe = [&](const sim::Run& run) { return std::norm(noise(run)); }},
       {.quantity = across_name,
        .prediction = {.value = 0, .scale = scale, .curve = [](double) { return 0; }},
        .observe = [&](const sim::Run& run) { return noise(run).imag(); }}});
}

TheoryPlot theory_plot(const std::string& title, const std::string& label,
                       const std::string& quantity) {
  TheoryPlot result = along(&Parameters::rotation, {.label = label}, Interval{0, 60});
  result.title = title;
  result.quantities = {quantity};
  return result;
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "p1.mean-update",
      .title = "The mean step that a reward teaches",
      .source = in_darshan("Eq. 8; the closed form is ours"),
      .statement = "On average the rule climbs the chance of a reward: the mean of Rξ is σ² times "
                   "the gradient of p1, and points along the error.",
      .formula =
          R"(\begin{gathered} \bigl|\mathrm{E}[R\,\xi]\bigr| = \sqrt\varepsilon\, e^{-(E_0+\varepsilon)/2\sigma^2} I_1(z), \qquad z = \frac{\sqrt{\varepsilon E_0}}{\sigma^2} \\ \mathrm{E}\bigl[R\,|\xi|^2\bigr] = 2\sigma^2 p_1 + \sqrt\varepsilon\, e^{-(E_0+\varepsilon)/2\sigma^2} \bigl(\sqrt{E_0}\,I_1(z) - \sqrt\varepsilon\,I_0(z)\bigr) \end{gathered})",
      .derivation =
          "Stein's identity gives E[Rξ] = σ²∇p1, and the gradient is an integral along the "
          "target's rim. The mean square follows in the same way from the slope of p1 in σ.",
      .method = "The noise of the first rewarded trial, against the formulas over p1. For its mean "
                "the resolution is relative to that mean, or to half of the smaller of σ and √ε if "
                "that is larger.",
      .control = scaled_control,
      .inputs = {&Parameters::noise, &Parameters::target_size, &Parameters::rotation},
      .grid = crossed({{.noise = 0.1}, {.noise = 0.2}}, &Parameters::rotation, {10, 20, 40, 60}),
      .examine = run,
      .figure = plots_in_a_row(
          "The noise of a rewarded trial",
          {theory_plot("along the error", "mean noise (target distances)", along_name),
           theory_plot("across it", "mean noise (target distances)", across_name),
           theory_plot("squared length", "mean square (target distances²)", square_name)}),
      .caption = "On average, the noise of a rewarded trial points along the error (A) and has no "
                 "part across it (B). C is its mean squared length. Lines are the formulas, and "
                 "points are means over learners' first rewards.",
  });
}

}  // namespace reachlab::verify::darshan2014::p1_mean_update
