#include "verify/papers/tanaka2009/parameters.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "verify/papers/fields.hpp"

namespace reachlab::verify::tanaka2009 {
namespace {

void check_corrected_share(std::string_view what, double value) {
  check(value >= 0 && value < 2, what, value, "at least 0 and below 2, where learning diverges");
}

auto only_for(const std::vector<UnitTuning>& tunings, const char* flag) {
  return [=](const Parameters& at) {
    return std::ranges::count(tunings, at.unit_tuning) > 0
               ? ""
               : fmt::format("{} tuning has no {}; choose another --unit-tuning",
                             name_of(at.unit_tuning), flag);
  };
}

double usual_width(const Parameters& at) { return with_tuning(at.unit_tuning).unit_width; }

}  // namespace

const std::vector<Field<Parameters>>& Parameters::fields() {
  static const std::vector<Field<Parameters>> all{
      {&Parameters::rotation, rotation_parameter()},
      {&Parameters::separation, separation_parameter()},
      {&Parameters::targets, targets_parameter()},
      {&Parameters::unit_tuning,
       {.name = "unit_tuning",
        .help = "gaussian (default), cosine, two-gaussian or mixed",
        .words = {"gaussian", "cosine", "two-gaussian", "mixed"}}},
      {&Parameters::units,
       {.name = "units",
        .symbol = "N",
        .help = "Number of tuned units",
        .check = whole_within(3, 1000)}},
      {&Parameters::unit_width,
       {.name = "unit_width",
        .symbol = "σ",
        .unit = "°",
        .help = "Width of a unit's Gaussian (34 if two-gaussian or mixed)",
        .check = within(1, 60),
        .usual_at = usual_width,
        .why_absent = only_for({UnitTuning::gaussian, UnitTuning::two_gaussian, UnitTuning::mixed},
                               "--unit-width")}},
      {&Parameters::cosine_offset,
       {.name = "cosine_offset",
        .symbol = "g₀",
        .help = "Constant added to cosine tuning, g₀ (default 0)",
        .check = within(0, 100),
        .why_absent = only_for({UnitTuning::cosine}, "--cosine-offset")}},
      {&Parameters::cosine_share,
       {.name = "cosine_share",
        .symbol = "share",
        .help = "Cosine units in mixed tuning",
        .check = within(0, 1),
        .why_absent = only_for({UnitTuning::mixed}, "--cosine-share")}},
      {&Parameters::corrected_share,
       {.name = "corrected_share",
        .symbol = "λ",
        .help = "Share of an error that one trial corrects",
        .check = check_corrected_share}},
      {&Parameters::trials,
       {.name = "trials",
        .symbol = "t",
        .help = "Trials done, at all targets together",
        .check = whole_within(0, 1e6)}},
      {&Parameters::slow_rate,
       {.name = "slow_rate",
        .symbol = "B slow",
        .help = "Share of an error that the slow process corrects",
        .check = within(0, 1)}},
      {&Parameters::fast_rate,
       {.name = "fast_rate",
        .symbol = "B fast",
        .help = "Share of an error that the fast process corrects",
        .check = within(0, 1)}},
      {&Parameters::slow_retention,
       {.name = "slow_retention",
        .symbol = "A slow",
        .help = "Share of itself that the slow process keeps",
        .check = within(0, 1)}},
      {&Parameters::fast_retention,
       {.name = "fast_retention",
        .symbol = "A fast",
        .help = "Share of itself that the fast process keeps",
        .check = within(0, 1)}},
  };
  return all;
}

std::vector<Input> flags() { return inputs_of_fields<Parameters>(); }

int Parameters::cosine_units() const {
  if (unit_tuning != UnitTuning::mixed) {
    return unit_tuning == UnitTuning::cosine ? static_cast<int>(units) : 0;
  }
  const double cosines = std::round(cosine_share * units);
  const double fewer = std::min(cosines, units - cosines);
  check(fewer == 0 || fewer >= 3, "--cosine-share", cosine_share,
        fmt::format("such that each kind has none or at least 3 of the {} units", units));
  return static_cast<int>(cosines);
}

std::string name_of(UnitTuning tuning) {
  return Input(&Parameters::unit_tuning)->text(static_cast<int>(tuning));
}

Parameters with_tuning(UnitTuning tuning) {
  Parameters parameters{.unit_tuning = tuning};
  if (tuning == UnitTuning::two_gaussian || tuning == UnitTuning::mixed) {
    parameters.unit_width = 34;
  }
  return parameters;
}

std::vector<Input> code_inputs(const std::vector<Input>& more) {
  std::vector<Input> inputs{&Parameters::units, &Parameters::unit_tuning, &Parameters::unit_width,
                            &Parameters::cosine_offset, &Parameters::cosine_share};
  inputs.insert(inputs.end(), more.begin(), more.end());
  return inputs;
}

}  // namespace reachlab::verify::tanaka2009
