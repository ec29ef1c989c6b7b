#include "study/power/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/algorithm/string/replace.hpp>
#include <boost/math/distributions/normal.hpp>
#include <cmath>

#include "study/power/figure.hpp"
#include "study/simulate/wording.hpp"
#include "study/table/cells.hpp"
#include "study/words.hpp"

namespace reachlab::study {
namespace {

bool groups_differ(const Studies& studies) {
  return std::abs(studies.difference()) > 4 * studies.difference_se() + rounding_error;
}

// Where the simulation's error leaves the number needed; without an upper end it may lie beyond.
std::pair<std::optional<std::uint64_t>, std::optional<std::uint64_t>> range_needed(
    const Studies& studies) {
  return {studies.fewest([&](std::uint64_t people) { return studies.interval_at(people).high; }),
          studies.fewest([&](std::uint64_t people) { return studies.interval_at(people).low; })};
}

std::string too_few_text(const Studies& studies) {
  const PowerRequest& request = studies.request;
  const std::string found =
      fmt::format("With {} people in each group, the most tried, {} of studies find a difference",
                  request.people.back(), percent(studies.at(request.people.back()).power));
  if (!groups_differ(studies)) {
    return found +
           ". The groups' means are the same as far as this simulation can tell, so any such "
           "finding is a false alarm.";
  }
  const boost::math::normal normal;
  const double needed =
      2 * std::pow((quantile(normal, 1 - request.alpha / 2) + quantile(normal, request.goal)) /
                       studies.effect_size(),
                   2);
  const double unit = std::pow(10, std::max(std::floor(std::log10(needed)) - 1, 1.0));
  return fmt::format(
      "{}, short of the {:.4g}% wanted. The size of the effect suggests trying --people up to "
      "{:.0f}.",
      found, 100 * request.goal,
      unit * std::ceil(1.25 * std::max(needed, static_cast<double>(request.people.back())) / unit));
}

std::string needed_text(const Studies& studies) {
  const std::optional<std::uint64_t> needed = studies.people_needed();
  if (!needed) {
    return too_few_text(studies);
  }
  const auto [least, most] = range_needed(studies);
  std::string doubt =
      most ? fmt::format(" (between {} and {}, for the simulation's error)", *least, *most)
           : fmt::format(" (or anything from {} up, for the simulation's error)", *least);
  return fmt::format(
      "It takes {} people in each group{} for {:.4g}% of studies to find a difference.", *needed,
      least == most ? "" : doubt, 100 * studies.request.goal);
}

std::string power_answer(const Studies& studies) {
  const auto mean_of = [](const Studies::Arm& arm) {
    return fmt::format("{:.3g} (SD {:.2g}) in {}", arm.measure.mean(), arm.measure.deviation(),
                       named(arm.group));
  };
  return fmt::format(
      "{}\nThe measure is the {}, in {}. Its mean is {} and {}{}. Each study uses {}, two-sided at "
      "{:.4g}%. All this holds only if real people are like the simulated ones, so compare these "
      "means and SDs with real ones.",
      needed_text(studies), studies.label,
      studies.arms[0].phase == studies.arms[1].phase
          ? studies.arms[0].phase
          : studies.arms[0].phase + " of one group and " + studies.arms[1].phase + " of the other",
      mean_of(studies.arms[0]), mean_of(studies.arms[1]),
      std::isfinite(studies.effect_size())
          ? fmt::format(", which are {:.2f} SD apart", std::abs(studies.effect_size()))
          : "",
      studies.test, 100 * studies.request.alpha);
}

std::string keys_text(const Tree& learner) {
  std::vector<std::string> keys;
  for (const auto& item : learner.items()) {
    std::string value = item.value().dump(-1, ' ', false, Tree::error_handler_t::replace);
    std::erase(value, '"');
    boost::replace_all(value, ":", " ");
    boost::replace_all(value, ",", ", ");
    keys.push_back(fmt::format("{} = {}", item.key(), table::shortened(value, 80)));
  }
  return keys.empty() ? "It has the default parameters."
                      : fmt::format("It has {}.", fmt::join(keys, "; "));
}

void add_curve(const Studies& studies, Draft& draft) {
  std::vector<std::vector<Cell>> rows;
  TextRows shown{{"people in each group", "power", "95% interval"}};
  for (const std::uint64_t people : studies.request.people) {
    const PowerPoint point = studies.at(people);
    const Interval interval = studies.interval_at(people);
    rows.push_back(
        {count_cell(people), point.power, point.standard_error, interval.low, interval.high});
    shown.push_back({std::to_string(people), percent(point.power),
                     fmt::format("{} to {}", percent(interval.low), percent(interval.high))});
  }
  draft.data(
      plots::table_of("power", {"people", "power", "power_se", "low", "high"}, std::move(rows)));
  draft.table_and_brief(shown, 40);
}

void add_numbers(const Studies& studies, Json& summary) {
  const auto or_null = [](std::optional<std::uint64_t> people) {
    return people ? Json(*people) : Json();
  };
  const auto [least, most] = range_needed(studies);
  summary.update({{"measure", studies.request.measure},
                  {"test", studies.test},
                  {"alpha", studies.request.alpha},
                  {"goal", studies.request.goal},
                  {"studies", studies.request.studies},
                  {"people_needed", or_null(studies.people_needed())},
                  {"people_needed_interval", Json::array({or_null(least), or_null(most)})},
                  {"difference", studies.difference()},
                  {"difference_se", studies.difference_se()},
                  {"effect_size", studies.effect_size()}});
  for (const Studies::Arm& arm : studies.arms) {
    summary["groups"].push_back(
        {{"name", arm.group}, {"mean", arm.measure.mean()}, {"sd", arm.measure.deviation()}});
  }
}

}  // namespace

void report_power(const Studies& studies, const std::vector<Group>& groups, Draft& draft,
                  Json& summary) {
  draft.answer(power_answer(studies));
  draft.figure("power", power_figure(studies));
  add_curve(studies, draft);
  add_numbers(studies, summary);
  draft.heading("What was simulated");
  draft.paragraph(
      "Each study recruits new people into both groups, runs them through their trials, takes one "
      "number from each person, and tests whether the groups differ. Power is the share of studies "
      "that find that they do. A smaller study is the first people of a larger one, so the errors "
      "of neighbouring points go together.");
  for (std::size_t i = 0; i < groups.size(); ++i) {
    const Reaching& reaching = *groups[i].experiment.protocol->reaching();
    summary["groups"][i]["phase"] = reaching.phases[reaching.headline].name;
    draft.heading("The group " + named(groups[i].name));
    draft.paragraph(
        reaching.model->sentences() +
        (reaching.people.size() > 1
             ? fmt::format(
                   " Each recruit is drawn at random from {} people, who stand for everyone.",
                   reaching.people.size())
             : ""));
    draft.paragraph(keys_text(reaching.learner_keys));
    if (studies.binary) {
      draft.paragraph(groups[i].experiment.protocol->headline().criterion);
    }
    describe_phases(reaching, draft);
  }
}

}  // namespace reachlab::study
