#include <reachlab/verify/formula.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <reachlab/verify/figures.hpp>
#include <reachlab/verify/sampling.hpp>

namespace reachlab::verify {
namespace {

// The resolution is the sampling margin plus twice the accuracy, and the margin needs some room.
constexpr double resolution_per_accuracy = 3;

// We know nothing of a user's samples. A few thousand may hold no lapse that comes once in a
// thousand, and their small variance would then end the sampling.
constexpr double least_samples = 1e6;

void check_parts(const FormulaClaim& claim) {
  const auto require = [&](bool there, std::string_view part) {
    if (!there) {
      throw InvalidArgument(fmt::format("the claim '{}' needs {}", claim.id, part));
    }
  };
  require(!claim.quantity.empty(), "a `quantity`, which says what its formula predicts");
  require(static_cast<bool>(claim.formula), "a `formula`");
  require(!claim.grid.empty(), "a `grid` with at least one parameter");
  require(claim.sampler ? !claim.experiment && !claim.measure : claim.experiment && claim.measure,
          "either an `experiment` and a `measure`, or a `sampler`");
  for (const ValuesOf& axis : claim.grid) {
    require(std::ranges::count(claim.grid, axis.parameter, &ValuesOf::parameter) == 1,
            fmt::format("a `grid` that names '{}' only once", axis.parameter->name));
  }
  check_between("the accuracy", claim.accuracy, 0, 0.2);
  check_nonnegative("the scale", claim.scale);
  check_count("the most samples", claim.most_samples, 1e4, 1e12);
}

Prediction prediction_at(const FormulaClaim& claim, const Point& at) {
  Prediction prediction{.value = claim.formula(at), .scale = claim.scale};
  if (!std::isfinite(prediction.value)) {
    throw std::runtime_error("the formula gives " + to_text(prediction.value));
  }
  if (prediction.unit() == 0) {
    throw Unaffordable(
        "the formula gives 0, of which no share can be resolved; give the claim a `scale`");
  }
  prediction.allowance = claim.accuracy * prediction.unit();
  // Between the points the formula need not exist.
  prediction.curve =
      varying(claim.grid.front().parameter, at, [formula = claim.formula](const Point& there) {
        try {
          return formula(there);
        } catch (const std::exception&) {
          return not_a_number;
        }
      });
  return prediction;
}

double checked_sample(const FormulaClaim& claim, double sample) {
  if (!std::isfinite(sample) || (claim.is_share && (sample < 0 || sample > 1))) {
    throw std::runtime_error(
        fmt::format("a sample is {}; it must be {}", to_text(sample),
                    claim.is_share ? "from 0 to 1, since `is_share` is set" : "finite"));
  }
  return sample;
}

SampleSource own_samples(Examination& exam, const FormulaClaim& claim) {
  exam.evidence().engines.emplace("own sampler");
  return
      [&, random = sim::Generator(exam.auxiliary_seed())](double runs, const Take& take) mutable {
        for (auto left = static_cast<std::uint64_t>(runs); left > 0; --left) {
          take(0, checked_sample(claim, claim.sampler(exam.at(), random)));
        }
        return runs;
      };
}

SampleSource simulated_samples(Examination& exam, const FormulaClaim& claim) {
  constexpr double cost_of_tracing =
      10;  // in plain trials, for each trial and for each run's start
  return [&, experiment = claim.experiment(exam.at())](double runs, const Take& take) {
    double traced_trials = 0;
    const auto measure = [&](const sim::Run& run) {
      traced_trials += static_cast<double>(run.trials.size());
      take(0, checked_sample(claim, claim.measure(run)));
    };
    if (!claim.traced) {
      return exam.simulate(experiment, runs, measure, claim.engine);
    }
    exam.evidence().engines.emplace(name_of(sim::Engine::vector));
    exam.trace(experiment, runs, measure);
    return cost_of_tracing * (traced_trials + cost_of_tracing * runs);
  };
}

// Random samples that never vary come from an event too rare to have occurred, so their interval of
// no width speaks neither for the formula nor against it.
void refuse_if_all_alike(Examination& exam) {
  const Comparison last = exam.evidence().comparisons.back();
  if (last.measured.interval.half_width() == 0) {
    exam.evidence().comparisons.pop_back();
    throw Unaffordable(
        fmt::format("the formula gives {:.6g}, and all {} samples were {:.6g}. If they count a "
                    "rare event, set `is_share`; if nothing is random, set `deterministic`",
                    last.expected, last.measured.samples, last.measured.value));
  }
}

void examine_formula(Examination& exam, const FormulaClaim& claim) {
  const PredictedMean mean{.quantity = claim.quantity,
                           .prediction = prediction_at(claim, exam.at()),
                           .is_share = claim.is_share};
  // The interval of a share holds at any sample size.
  compare_means(exam, {mean},
                claim.sampler ? own_samples(exam, claim) : simulated_samples(exam, claim),
                claim.sampler ? claim.most_samples : exam.work_budget(),
                claim.is_share || claim.deterministic ? 0 : least_samples);
  if (!claim.deterministic) {
    refuse_if_all_alike(exam);
  }
}

std::string proviso_of(const FormulaClaim& claim) {
  std::string text;
  if (claim.accuracy > 0) {
    text += fmt::format(" The formula is allowed to be {:.3g}% off.", 100 * claim.accuracy);
  }
  if (!claim.is_share && !claim.deterministic) {
    text += " This assumes that no event matters that is too rare to be among the samples.";
  }
  return text.empty() ? text : text.substr(1);
}

bool spans_decades(const std::vector<double>& values) {
  const auto [least, most] = std::ranges::minmax(values);
  return least > 0 && most > 100 * least;
}

plots::Figure figure_of(const FormulaClaim& claim, const Evidence& evidence) {
  std::vector<double> predicted(evidence.comparisons.size());
  std::ranges::transform(evidence.comparisons, predicted.begin(), &Comparison::expected);
  const ValuesOf& first = claim.grid.front();
  plots::Figure figure = theory_figure(
      claim.title, evidence.comparisons,
      {along(first.parameter, {.label = claim.quantity, .log = spans_decades(predicted)}, {},
             spans_decades(first.values))});
  const auto unnamed = [](const plots::Series& series) {
    return series.style == plots::Style::points && series.label.empty() && !series.name.empty();
  };
  if (std::ranges::any_of(figure.panels.at(0).series, unnamed)) {
    figure.caption =
        "There are more lines than the legend can name; the figure's data names them all.";
  }
  return figure;
}

}  // namespace

Claim claim_of(const FormulaClaim& formula) {
  check_parts(formula);
  std::vector<Input> inputs;
  for (const ValuesOf& axis : formula.grid) {
    Parameter parameter = *axis.parameter.operator->();
    parameter.usual = axis.values.empty() ? 0 : axis.values.front();
    inputs.emplace_back(parameter);
  }
  return {
      .id = formula.id,
      .title = formula.title,
      .statement = fmt::format("To be checked: a formula for “{}”.", formula.quantity),
      .formula = formula.tex,
      .method =
          fmt::format("The mean over {}; {}.", formula.sampler ? "samples" : "simulated learners",
                      formula.is_share ? "an empirical Bernstein bound" : "Student's t"),
      .control = "The formula is lowered by the resolution, and the samples must reject that.",
      .proviso = proviso_of(formula),
      .inputs = inputs,
      .grid = every_combination(formula.grid),
      .examine = [formula](Examination& exam) { examine_formula(exam, formula); },
      .finest_resolution = resolution_per_accuracy * formula.accuracy,
      .figure = [formula](const Evidence& evidence) { return figure_of(formula, evidence); },
      .caption = "Lines are the formula, and points are simulation. Only the points are checked."};
}

}  // namespace reachlab::verify
