#include "study/fit/averager.hpp"

namespace reachlab::study::fitting {

using plots::Style;

void add_unless_blank(plots::Panel& panel, plots::Series series) {
  if (std::ranges::any_of(series.data, [](plots::Datum each) { return std::abs(each.y) > 0; })) {
    panel.series.push_back(std::move(series));
  }
}

std::string add_perturbations(plots::Panel& panel, const Averager& averager) {
  const std::size_t before = panel.series.size();
  add_unless_blank(panel,
                   {"goal (−rotation)", Style::line, 6, averager.data([](const fit::Trial& trial) {
                      return trial.clamp ? std::nullopt : std::optional(-trial.rotation);
                    }),
                    "−rotation"});
  const std::string goal =
      panel.series.size() > before ? " The goal is the hand angle that cancels the rotation." : "";
  add_unless_blank(panel, {"clamp", Style::dashed, plots::black,
                           averager.data([](const fit::Trial& trial) { return trial.clamp; })});
  const bool clamped = !panel.series.empty() && panel.series.back().label == "clamp";
  return clamped ? goal + " A clamp is the cursor's error, whatever the hand does." : goal;
}

std::string cohort_title(const Cohort& cohort, bool only) {
  std::string title = table::people_text(cohort.members.size());
  if (cohort.pooled) {
    title += " on differing schedules, pooled";
  } else if (!only) {
    title += " on one schedule";
  }
  const auto mirrored = std::ranges::count(cohort.members, -1.0, &Member::sign);
  return mirrored > 0 ? fmt::format("{} ({} mirrored)", title, mirrored) : title;
}

}  // namespace reachlab::study::fitting
