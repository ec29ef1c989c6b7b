#include "study/simulate/passes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "study/simulate/binned.hpp"
#include "study/words.hpp"

namespace reachlab::study {

std::optional<plots::Figure> passes_figure(const Reaching& reaching,
                                           const std::vector<sim::CurvePoint>& curve) {
  constexpr std::size_t most_passes = 6;
  constexpr std::size_t early_trials = 10;
  const auto length = static_cast<std::size_t>(reaching.headline_phase().stop.trials);
  std::vector<std::size_t> starts;
  std::size_t first = 0;
  for (std::size_t phase = 0; phase < reaching.phases.size(); ++phase) {
    if (reaching.phases[phase].original == reaching.phases[reaching.headline].original) {
      starts.push_back(first);
    }
    first += static_cast<std::size_t>(reaching.experiment.phases[phase].stop.trials);
  }
  if (starts.size() < 2 || targets_differ(reaching.headline_phase())) {
    return std::nullopt;
  }
  const std::size_t drawn = std::min(starts.size(), most_passes);
  const std::size_t early = std::min(length, early_trials);
  plots::Panel panel{.x = {.label = "trial of the pass", .from = 0}, .y = {"hand angle (°)"}};
  std::vector<std::string> early_means;
  for (std::size_t rank = 0; rank < drawn; ++rank) {
    const std::size_t pass = rank + 1 == drawn ? starts.size() - 1 : rank;
    const auto hand = [&](std::size_t trial) { return curve[starts[pass] + trial].hand_angle; };
    panel.series.push_back({fmt::format("pass {}", pass + 1), plots::Style::line,
                            static_cast<int>(rank), binned(0, length, hand)});
    double sum = 0;
    for (std::size_t trial = 0; trial < early; ++trial) {
      sum += hand(trial).value;
    }
    early_means.push_back(
        fmt::format("{} in pass {}", degrees_text(sum / static_cast<double>(early)), pass + 1));
  }
  return plots::Figure{
      .title = "The passes of a repeated phase",
      .panels = {panel},
      .caption = fmt::format("The mean hand angle over learners. Over the first {} it is {}.",
                             counted(early, "trial"), fmt::join(early_means, ", "))};
}

}  // namespace reachlab::study
