#include <reachlab/verify/comparison.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace reachlab::verify {

Setting setting(const Input& input, double value) {
  return {.name = input->name,
          .value = value,
          .text = input->setting(value),
          .is_word = !input->words.empty()};
}

Setting setting(const std::string& name, const std::string& symbol, double value) {
  return {name, value, fmt::format("{} = {:.6g}", symbol, value)};
}

std::string settings_text(const std::vector<Setting>& settings) {
  std::string text;
  for (const Setting& setting : settings) {
    text += (text.empty() ? "" : ", ") + setting.text;
  }
  return text;
}

double Prediction::unit() const { return scale > 0 ? scale : std::abs(value); }

Comparison& Comparison::vague(std::string word) {
  vague_word = std::move(word);
  return *this;
}

Comparison& Comparison::corrected() {
  of_correction = true;
  return *this;
}

bool Comparison::rejects(const Rival& rival) const {
  return std::abs(rival.value - measured.value) > 0 &&
         !measured.interval.overlaps(around(rival.value, accepted.half_width()));
}

Comparison& Comparison::at(Setting setting) {
  const auto same = std::ranges::find(settings, setting.name, &Setting::name);
  if (same == settings.end()) {
    settings.push_back(std::move(setting));
  } else {
    *same = std::move(setting);
  }
  return *this;
}

std::optional<double> Comparison::value_of(std::string_view name) const {
  const auto found = std::ranges::find(settings, name, &Setting::name);
  return found == settings.end() ? std::nullopt : std::optional(found->value);
}

double Comparison::residual() const {
  const double gap = measured.value - expected;
  const double tolerated =
      gap > 0 ? measured.value - measured.interval.low + (accepted.high - expected)
              : measured.interval.high - measured.value + (expected - accepted.low);
  return gap == 0 ? 0 : gap / tolerated;
}

Comparison compare_formula(std::string quantity, const Prediction& prediction, Measurement measured,
                           double control_share) {
  const double control = prediction.value - control_share * prediction.unit();
  const double resolution = (measured.margin + 2 * prediction.allowance) / prediction.unit();
  const bool rejected = !measured.interval.overlaps(around(control, prediction.allowance));
  return {.quantity = std::move(quantity),
          .expected = prediction.value,
          .accepted = around(prediction.value, prediction.allowance),
          .measured = std::move(measured),
          .resolution = std::isnan(resolution) ? infinity : resolution,
          .control_rejected = rejected,
          .curve = prediction.curve,
          .rivals = prediction.rivals};
}

Comparison compare_printed(std::string quantity, const Printed& printed, Measurement measured) {
  // The paper's sample is not drawn again, so its allowance does not depend on what else runs.
  const double distance = printed.rounding + normal_quantile(1e-4) * printed.standard_error;
  return {.quantity = std::move(quantity),
          .expected = printed.value,
          .accepted = around(printed.value, distance),
          .measured = std::move(measured)};
}

Comparison compare_range(std::string quantity, Interval range, Measurement measured) {
  // Nothing could meet the first, and nothing could miss the second.
  if (range.low > range.high || (range.low == -infinity && range.high == infinity)) {
    throw InvalidArgument("the range for '" + quantity + "'",
                          fmt::format("{} to {}", range.low, range.high),
                          "one with its low end first, and with a finite end");
  }
  return {.quantity = std::move(quantity),
          .expected = std::isfinite(range.low) ? range.low : range.high,
          .accepted = range,
          .is_range = true,
          .measured = std::move(measured)};
}

}  // namespace reachlab::verify
