// One claim at one point, under one reading.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "verify/finding.hpp"
#include "verify/runner.hpp"

namespace reachlab::verify {
namespace {

// The shares of its usual samples at which a published claim may stop.
constexpr std::array sample_shares{1.0 / 16, 1.0 / 4, 1.0 / 2, 1.0};
// Of the chance of a false alarm. The last look keeps the most, for the close cases that reach it.
constexpr double early_spending = 0.25;

void check_spending(Evidence& evidence, double allowed) {
  double spent = 0;
  for (const Comparison& comparison : evidence.comparisons) {
    spent += comparison.measured.false_alarm;
  }
  if (spent > allowed * (1 + 1e-9)) {
    evidence.failures.push_back(fmt::format(
        "It spends {:.3g} times its share of the false-alarm budget.", spent / allowed));
  }
}

Examination look(const Assignment& assignment, const Settings& settings,
                 const std::shared_ptr<Cache>& cache, std::span<const double> shares) {
  const Claim& claim = *assignment.claim;
  const Reading& reading = assignment.reading;
  const Point at = under(claim.readings, reading, assignment.point);
  const std::vector<Setting> place = labels_of(claim, at);
  std::vector<Setting> labels = place;
  for (const Choice& choice : claim.readings.choices) {
    if (choice.input && std::ranges::count(claim.inputs, *choice.input) == 0) {
      labels.push_back(setting(*choice.input, (*choice.input)->value_at(at)));
    }
  }
  Examination exam({.settings = settings,
                    .purpose = claim.id + " " + settings_text(labels_of(claim, assignment.point)),
                    .at = at,
                    .labels = labels,
                    .false_alarm = assignment.false_alarm,
                    .reading = reading,
                    .cache = cache,
                    .sample_shares = {shares.begin(), shares.end()}});
  Evidence& evidence = exam.evidence();
  const auto explain = [&](std::string_view what, const std::exception& error) {
    return fmt::format("{}{}{}{}: {}{}", what, place.empty() ? "" : " at ", settings_text(place),
                       reading.options.empty() ? "" : " with " + reading.name(), error.what(),
                       std::string_view(error.what()).ends_with('?') ? "" : ".");
  };
  const bool own_grid = settings.given.empty();
  try {
    claim.examine(exam);
  } catch (const std::exception& error) {
    if (!own_grid && dynamic_cast<const InvalidArgument*>(&error) != nullptr) {
      throw;
    }
    const bool gap = dynamic_cast<const Unaffordable*>(&error) != nullptr ||
                     (!own_grid && dynamic_cast<const OutOfReach*>(&error) != nullptr);
    if (gap) {
      evidence.gaps.push_back({explain("Not checked", error), reading.index});
    } else {
      evidence.failures.push_back(explain("The computation failed", error));
    }
  }
  check_spending(evidence, assignment.false_alarm);
  if (!exam.likeliest_reading()) {
    evidence.panels.clear();
    evidence.illustrations.clear();
  }
  return exam;
}

// With all its samples, a claim can gain only from the last look's narrower intervals.
bool is_final(Examination& exam) {
  const Evidence& evidence = exam.evidence();
  if (!exam.cut_short()) {
    return std::ranges::count(evidence.comparisons, Outcome::undecided, outcome_of) == 0;
  }
  return evidence.gaps.empty() && evidence.failures.empty() &&
         std::ranges::all_of(evidence.comparisons, is_settled);
}

}  // namespace

std::vector<Setting> labels_of(const Claim& claim, const Point& point) {
  std::vector<Setting> labels;
  for (const Input& input : claim.inputs) {
    if (input->matters_at(point)) {
      labels.push_back(setting(input, input->value_at(point)));
    }
  }
  return labels;
}

Evidence examine(Assignment assignment, const Settings& settings,
                 const std::shared_ptr<Cache>& cache) {
  const std::span<const double> shares = sample_shares;
  if (!assignment.claim->published() || settings.quick || !settings.stop_early) {
    return std::move(look(assignment, settings, cache, shares.last(1)).evidence());
  }
  // The likeliest reading gives the report's numbers and figures, so it skips the smallest sample.
  const std::size_t first = assignment.reading.index == 0 ? 2 : 1;
  Assignment early = assignment;
  early.false_alarm *= early_spending / static_cast<double>(shares.size() - first);
  for (std::size_t looks = first; looks < shares.size(); ++looks) {
    Examination exam = look(early, settings, cache, shares.first(looks));
    if (is_final(exam)) {
      return std::move(exam.evidence());
    }
    if (!exam.cut_short()) {
      break;
    }
  }
  assignment.false_alarm *= 1 - early_spending;
  return std::move(look(assignment, settings, cache, shares).evidence());
}

}  // namespace reachlab::verify
