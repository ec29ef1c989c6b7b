#include "study/models/keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <reachlab/core/checks.hpp>

namespace reachlab::study {
namespace {

// `fit` prints this name with degrees, so a large value was probably meant as those.
double noise_in_degrees(const Section& learner, const fit::FreeParameter& noise,
                        std::vector<std::string>& warnings) {
  constexpr double suspicious = 0.15;
  learner.allow_one_of(noise.name, key_of(noise));
  const double given = *learner.number(noise.name, check_nonnegative);
  const double degrees = to_degrees(given);
  if (given > suspicious || degrees < noise.least || degrees > noise.most) {
    const std::string text =
        fmt::format("{} is {}, in target distances, which is {:.3g}°; for degrees, write {}",
                    learner.name_of(noise.name), given, degrees, key_of(noise));
    if (given >= 1 || degrees < noise.least || degrees > noise.most) {
      learner.refuse(noise.name, text);
    }
    warnings.push_back(text + ".");
  }
  return degrees;
}

}  // namespace

std::vector<std::string> with_common_keys(const std::vector<std::string>& keys) {
  return joined({"model", "learning_rate", "tuning", "tuning_width", "tuning_offset", "neurons"},
                keys);
}

std::optional<double> read_noise(const Section& learner, const std::string& key, double least) {
  learner.allow_one_of(key, key + "_deg");
  const std::optional<double> degrees = learner.number(key + "_deg", between(least, 180));
  return degrees ? to_radians(*degrees) : learner.number(key, between(least, 10));
}

sim::Tuning read_tuning(const Section& learner, double most_neurons) {
  sim::Tuning tuning;
  tuning.shape =
      learner.choice<sim::TuningShape>("tuning", {"von-mises", "cosine", "rectified-cosine"})
          .value_or(tuning.shape);
  tuning.width = learner.number("tuning_width", between(1e-4, 1e4)).value_or(tuning.width);
  tuning.offset = learner.number("tuning_offset", between(0, 100)).value_or(tuning.offset);
  const double enough = std::min<double>(sim::enough_neurons(tuning.width), most_neurons);
  tuning.neurons =
      static_cast<int>(learner.number("neurons", whole(3, most_neurons)).value_or(enough));
  return tuning;
}

std::string key_of(const fit::FreeParameter& parameter) {
  return parameter.name +
         (parameter.unit == "°" && parameter.name.ends_with("noise") ? "_deg" : "");
}

fit::Values read_values(const Section& learner, std::span<const fit::FreeParameter> parameters,
                        const fit::Values& defaults, std::vector<std::string>& warnings) {
  std::vector<std::string> keys{"model"};
  for (const fit::FreeParameter& each : parameters) {
    keys.insert(keys.end(), {key_of(each), each.name});
  }
  learner.allow_only(keys);
  fit::Values values;
  for (const fit::FreeParameter& each : parameters) {
    std::optional<double> value = learner.number(key_of(each), between(each.least, each.most));
    if (key_of(each) != each.name && learner.has(each.name)) {
      value = noise_in_degrees(learner, each, warnings);
    }
    values.set(each.name,
               value.value_or(defaults.has(each.name) ? defaults[each.name] : each.usual));
  }
  return values;
}

}  // namespace reachlab::study
