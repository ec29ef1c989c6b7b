#include "study/experiment/distributions.hpp"

#include <fmt/format.h>

#include <boost/math/distributions/normal.hpp>
#include <cmath>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/statistics.hpp>

#include "study/words.hpp"

namespace reachlab::study {
namespace {

using Law = Distributions::Law;

double value_at(const Law& law, double normal) {
  if (!law.lognormal) {
    return law.mean + law.deviation * normal;
  }
  const double variance = std::log1p(std::pow(law.deviation / law.mean, 2));
  return law.mean * std::exp(std::sqrt(variance) * normal - variance / 2);
}

std::optional<Individual> if_accepted(const KnownModel& model, const Tree& values) {
  static const Document nowhere{.tree = Tree::object()};
  try {
    return model.read_learner(Section(nowhere).with(values));
  } catch (const InvalidArgument&) {
    return std::nullopt;
  }
}

sim::ModelPointer drawn_learner(const KnownModel& model, Tree values, const std::vector<Law>& laws,
                                sim::Generator& random) {
  constexpr int most_draws = 10'000;
  for (int draw = 0; draw < most_draws; ++draw) {
    for (const Law& law : laws) {
      values[law.key] = value_at(law, random.normal());
    }
    if (const std::optional<Individual> person = if_accepted(model, values)) {
      return person->as_model();
    }
  }
  throw OutOfReach("the distributions in [learner] hardly ever give values that the model accepts");
}

}  // namespace

Distributions::Distributions(const Section& learner) : learner_(learner) {
  for (const auto& item : learner.tree().items()) {
    if (!item.value().is_object()) {
      continue;
    }
    const Section law = learner.table(item.key());
    if (law.has("times")) {
      law.refuse("times", law.name_of("times") + " scales fitted values, so it needs from_fit");
    }
    law.allow_only({"mean", "sd", "shape"});
    const bool lognormal = law.choice<int>("shape", {"normal", "lognormal"}) == 1;
    laws_.push_back({.key = item.key(),
                     .mean = law.required_number("mean", lognormal ? check_positive : check_finite),
                     .deviation = law.required_number("sd", check_nonnegative),
                     .lognormal = lognormal});
  }
}

std::string Distributions::names() const {
  std::string text;
  for (const Law& law : laws_) {
    text += (text.empty() ? "" : &law == &laws_.back() ? " and " : ", ") + law.key;
  }
  return text;
}

// One key at a time, at evenly spaced quantiles.
std::vector<std::string> Distributions::examined(const Tree& typical,
                                                 const KnownModel& model) const {
  constexpr int quantiles = 100;
  std::vector<std::string> warnings;
  for (const Law& law : laws_) {
    Tree values = typical;
    Moments kept;
    for (int i = 0; i < quantiles; ++i) {
      const double value = value_at(law, quantile(boost::math::normal(), (i + 0.5) / quantiles));
      values[law.key] = value;
      if (if_accepted(model, values)) {
        kept.add(value);
      }
    }
    const double refused = 1 - kept.count() / quantiles;
    if (refused > 0.6) {
      learner_.refuse(law.key, fmt::format("{} of the values that {} gives are not allowed; its sd "
                                           "must be smaller, and the key one that takes any number",
                                           whole_percent(refused), learner_.name_of(law.key)));
    }
    if (refused > 0.025) {
      warnings.push_back(fmt::format(
          "{} of the draws of {} are outside its range, and are drawn again. So its mean is about "
          "{:.4g} and its sd {:.2g}, in place of {} and {}.",
          whole_percent(refused), learner_.name_of(law.key), kept.mean(), kept.deviation(),
          law.mean, law.deviation));
    }
  }
  return warnings;
}

Individual Distributions::person(const Tree& values, const ModelRef& model, bool examine) const {
  Tree typical = values;
  for (const Law& law : laws_) {
    typical[law.key] = law.mean;
  }
  Individual person = model->read_learner(learner_.with(typical));
  if (empty()) {
    return person;
  }
  if (examine) {
    person.warnings = joined(person.warnings, examined(typical, *model));
  }
  person.varies = true;
  person.model = sim::varied_model([model, typical, laws = laws_](sim::Generator& random) {
    return drawn_learner(*model, typical, laws, random);
  });
  return person;
}

}  // namespace reachlab::study
