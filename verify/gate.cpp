#include <fmt/format.h>

#include <reachlab/verify/result.hpp>

namespace reachlab::verify {
namespace {

std::string out_of_range(const Result& result, const Settings& settings) {
  const std::optional<Interval>& range = result.claim->record->range;
  const std::optional<Comparison>& first = result.readings.front().first;
  if (!range || !first) {
    return range.has_value() == first.has_value() ? ""
                                                  : "It measures another thing than its record.";
  }
  // The range holds a full run's value; a quick run's scatters more.
  const bool within = settings.quick ? range->overlaps(first->measured.interval)
                                     : range->contains(first->measured.value);
  return within ? ""
                : fmt::format(
                      "Our value for '{}' is {:.6g}, outside its recorded range of {:.6g} "
                      "to {:.6g}.",
                      first->quantity, first->measured.value, range->low, range->high);
}

std::string alarm_about_published(const Result& result, const Settings& settings) {
  const std::optional<Record>& record = result.claim->record;
  if (!record) {
    return settings.strict ? "It has no record." : "";
  }
  const bool overturned =
      result.verdict != Verdict::inconclusive && result.verdict != verdict_of(record->finding);
  if (overturned || (settings.strict && result.finding != record->finding)) {
    return fmt::format("Its finding is '{}', and '{}' is on record. {}", name_of(*result.finding),
                       name_of(record->finding), result.doubt);
  }
  return settings.strict ? out_of_range(result, settings) : "";
}

}  // namespace

std::string alarm_about(const Result& result, const Settings& settings) {
  if (!result.failure.empty()) {
    return result.failure;
  }
  if (result.claim->published()) {
    return alarm_about_published(result, settings);
  }
  if (result.verdict == Verdict::fail) {
    return fmt::format("The {} disagrees at {}.", result.headline()->quantity,
                       settings_text(result.headline()->settings));
  }
  return settings.strict ? result.doubt : "";
}

}  // namespace reachlab::verify
