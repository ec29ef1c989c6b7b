#include "study/power/power.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/progress_meter.hpp>

#include "study/experiment/input_files.hpp"
#include "study/power/report.hpp"
#include "study/power/two_sample_test.hpp"
#include "study/table/cells.hpp"
#include "study/words.hpp"

namespace reachlab::study {
namespace {

constexpr std::size_t most_drawn_people = 20'000;

PowerRequest checked(PowerRequest request) {
  check_count("the number of values of --people", static_cast<double>(request.people.size()), 1);
  for (const std::uint64_t people : request.people) {
    check_count("--people", static_cast<double>(people), 2, most_people_in_a_group);
  }
  std::ranges::sort(request.people);
  request.people.erase(std::unique(request.people.begin(), request.people.end()),
                       request.people.end());
  check_count("--studies", static_cast<double>(request.studies), fewest_studies, most_studies);
  check_between("--alpha", request.alpha, 1e-6, 0.5);
  check(request.goal > request.alpha && request.goal < 1, "--goal", request.goal,
        "a share above --alpha and below 1, such as 0.8");
  return request;
}

std::vector<Group> two_of(std::vector<Group> groups, const std::vector<std::string>& asked,
                          const std::string& file) {
  if (groups.size() < 2) {
    throw InvalidArgument(file +
                          " has no [[group]]; power needs two groups to compare, or one to compare "
                          "with the file as it stands");
  }
  if (asked.empty() && groups.size() == 2) {
    return groups;
  }
  std::vector<std::string> names(groups.size());
  std::ranges::transform(groups, names.begin(), &Group::name);
  std::vector<Group> chosen;
  for (const std::string& name : asked) {
    const bool by_name = std::ranges::count(names, name) > 0;
    for (std::size_t i = 0; i < groups.size(); ++i) {
      if (name == (by_name ? names[i] : std::to_string(i + 1)) && groups[i].experiment.protocol) {
        chosen.push_back(std::move(groups[i]));
      }
    }
  }
  if (asked.size() != 2 || chosen.size() != 2) {
    throw InvalidArgument(
        "--groups",
        asked.empty() ? "missing" : table::in_quotes(fmt::to_string(fmt::join(asked, ","))),
        "two of " + table::listed(names, most_groups) +
            ", by name or number, with a comma between");
  }
  return chosen;
}

// Where the groups would differ in the measure even if their people were the same.
std::vector<std::string> unlike_terms(const std::vector<Group>& groups,
                                      const std::string& measure) {
  const Headline one = groups[0].experiment.protocol->headline();
  const Headline other = groups[1].experiment.protocol->headline();
  const auto turn_of = [](const Group& group) {
    const sim::Phase& phase = group.experiment.protocol->reaching()->headline_phase();
    return phase.plan.empty() ? wrap_degrees(phase.rotation)
                              : phase.plan.back().clamp.value_or(phase.rotation);
  };
  std::vector<std::string> warnings;
  if (one.name != other.name) {
    warnings.push_back(fmt::format("the groups are measured in different phases, {} and {}.",
                                   named(one.name), named(other.name)));
  }
  if (measure == "success_rate" && one.tolerance != other.tolerance) {
    warnings.push_back(
        fmt::format("success is judged within {} in one group and {} in the other; --tolerance "
                    "sets one for both.",
                    degrees_text(one.tolerance), degrees_text(other.tolerance)));
  }
  if (measure.ends_with("hand_angle") && turn_of(groups[0]) * turn_of(groups[1]) < 0) {
    warnings.emplace_back(
        "the groups' cursors turn opposite ways, which alone sets their hand angles apart. Nothing "
        "is mirrored; give both the same sign to compare how much they learn.");
  }
  return warnings;
}

// A t-test of two constants says nothing, or finds any gap at once.
void check_scatter(const Studies& studies) {
  if (!studies.binary && std::ranges::all_of(studies.arms, [](const Studies::Arm& arm) {
        return arm.measure.deviation() < 1e-9;
      })) {
    throw InvalidArgument(fmt::format(
        "everyone in a group has the same {} ({:.4g} and {:.4g}), so there is nothing for a test "
        "to do. Let people differ, as with {{ mean = …, sd = … }}, or give them motor noise and "
        "choose a measure of real reaches, such as late_hand_angle",
        studies.request.measure, studies.arms[0].measure.mean(), studies.arms[1].measure.mean()));
  }
}

}  // namespace

PowerPlan::PowerPlan(const ExperimentFile& file, PowerRequest request)
    : request_(checked(std::move(request))),
      document_(parse_document(file.name, file.text, file.held)),
      groups_(two_of(read_groups(document_, request_.run), request_.groups, file.name)) {
  const std::array labels{Recruits(groups_[0], request_).label(),
                          Recruits(groups_[1], request_).label()};
  if (labels[0] != labels[1] && request_.measure.ends_with("hand_angle")) {
    throw InvalidArgument(
        fmt::format("one group has the {} and the other the {}; give a --window that both have",
                    labels[0], labels[1]));
  }
}

Contents PowerPlan::contents() const {
  return {.files = {"power.csv"},
          .figures = {"power"},
          .inputs = document_.inputs->files(),
          .source = document_.file,
          .held = document_.inputs->held()};
}

std::vector<std::string> PowerPlan::warnings() const {
  std::vector<std::string> all = gathered(groups_, [](const Protocol& protocol) {
    std::vector<std::string> own = protocol.warnings();
    if (protocol.reaching()->all_alike()) {
      own.emplace_back(
          "everyone has the same parameters. Real people differ, so a real study will need more of "
          "them; use from_fit, or give values as { mean = …, sd = … }.");
    }
    return own;
  });
  if (Recruits(groups_.front(), request_).is_noiseless()) {
    all.push_back(request_.measure +
                  " is of the aim without its noise, which no lab can record, so a real study may "
                  "need more people. late_hand_angle is of the reaches themselves.");
  }
  return joined(all, unlike_terms(groups_, request_.measure));
}

Studies PowerPlan::simulate_studies() const {
  std::array recruits{Recruits(groups_[0], request_), Recruits(groups_[1], request_)};
  TwoSampleTest test(recruits[0].is_binary(), request_.alpha);
  const auto arm_of = [](const Group& group) {
    return Studies::Arm{.group = group.name,
                        .phase = group.experiment.protocol->reaching()->headline_text()};
  };
  Studies studies{.request = request_,
                  .label = recruits[0].label(),
                  .test = test.name(),
                  .binary = recruits[0].is_binary(),
                  .arms = {arm_of(groups_[0]), arm_of(groups_[1])},
                  .rejections = std::vector<double>(request_.people.back() + 1)};
  ProgressMeter meter(request_.run.progress, "simulating studies",
                      static_cast<double>(request_.studies));
  for (std::uint64_t study = 1; study <= request_.studies; ++study) {
    std::array<Moments, 2> samples;
    for (std::size_t people = 1; people < studies.rejections.size(); ++people) {
      for (std::size_t i = 0; i < samples.size(); ++i) {
        const double value = recruits[i].next();
        samples[i].add(value);
        studies.arms[i].measure.add(value);
        if (studies.arms[i].first_values.size() < most_drawn_people) {
          studies.arms[i].first_values.push_back(value);
        }
      }
      studies.rejections[people] += people > 1 && test.rejects(samples[0], samples[1]) ? 1 : 0;
    }
    if (study == static_cast<std::uint64_t>(fewest_studies)) {
      check_scatter(studies);
    }
    meter.advance(1);
  }
  return studies;
}

std::string PowerPlan::command() const {
  std::string flags;
  if (!request_.groups.empty()) {
    flags += " --groups " + table::shell_word(fmt::to_string(fmt::join(request_.groups, ",")));
  }
  flags += request_.target ? " --target " + to_text(*request_.target) : "";
  flags += request_.window ? fmt::format(" --window {}", *request_.window) : "";
  const CheckedExperiment& first = groups_.front().experiment;
  return repeating(first.protocol->model(),
                   fmt::format("reachlab power settings.toml --measure {} --people {} --studies {} "
                               "--alpha {} --goal {} --seed {}{}{} --out DIR",
                               request_.measure, fmt::join(request_.people, ","), request_.studies,
                               request_.alpha, request_.goal, first.sampling.seed, flags,
                               judging_of(request_.run).as_flags()));
}

Power PowerPlan::run() const {
  const Studies studies = simulate_studies();
  Json summary = provenance(groups_.front().experiment.sampling.seed);
  summary.update({{"command", command()}, {"warnings", warnings()}});
  Draft draft(contents());
  for (const std::string& warning : warnings()) {
    draft.warning(warning);
  }
  report_power(studies, groups_, draft, summary);
  record_settings(document_, command(), draft, summary);

  Power found{.people_needed = studies.people_needed(),
              .report = std::move(draft).finish("How many people?", summary)};
  std::ranges::transform(request_.people, std::back_inserter(found.curve),
                         [&](std::uint64_t people) { return studies.at(people); });
  return found;
}

Power power(const ExperimentFile& file, const PowerRequest& request) {
  return PowerPlan(file, request).run();
}

}  // namespace reachlab::study
