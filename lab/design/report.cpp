#include "lab/design/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <reachlab/cli/terminal.hpp>
#include <reachlab/sim/measures.hpp>

namespace reachlab::lab {
namespace {

// Below this share of learners, no schedule is said to work.
constexpr double working = 0.5;

std::string title_of(const Finding& finding) {
  if (finding.kind == "none") {
    return "no shaping";
  }
  return finding.kind == "fixed" ? "best fixed ramp" : "best ramp on reward";
}

std::string recipe_of(const sim::Shaping& schedule) {
  if (!schedule.rotation) {
    return "the full rotation from the first trial";
  }
  const std::string steps =
      fmt::format("from {}°, {}°", schedule.rotation->from, schedule.rotation->step);
  if (schedule.every > 0) {
    return fmt::format("{} every {}", steps,
                       schedule.every == 1 ? "trial" : fmt::format("{} trials", schedule.every));
  }
  return schedule.reward_level <= schedule.averaging_rate
             ? steps + " after each reward"
             : fmt::format("{} when the running reward (rate {}) reaches {}", steps,
                           schedule.averaging_rate, schedule.reward_level);
}

// Never rounded to 100% or to 0% unless it is.
std::string percent(double share) {
  return fmt::format("{:.{}f}%", 100 * share,
                     share > 0 && share < 1 && std::min(share, 1 - share) < 0.001 ? 3 : 1);
}

sim::Learner median_learner(const Problem& problem) {
  const auto median = [&](const std::function<double(const sim::Learner&)>& value) {
    std::vector<double> values(problem.learners.size());
    std::ranges::transform(problem.learners, values.begin(), value);
    return sim::median_of(values);
  };
  return {.noise = median(&sim::Learner::noise),
          .learning_rate = median(&sim::Learner::learning_rate),
          .tuning = {.width = median([](const sim::Learner& each) { return each.tuning.width; })},
          .motor_noise = median(&sim::Learner::motor_noise)};
}

std::string rotation_toml(const sim::Shaping& schedule, double rotation) {
  if (!schedule.rotation) {
    return fmt::format("{}", rotation);
  }
  return fmt::format("{{ from = {}, to = {}, step = {}, {} }}", schedule.rotation->from, rotation,
                     schedule.rotation->step,
                     schedule.every > 0
                         ? fmt::format("every = {}", schedule.every)
                         : fmt::format("reward_level = {}, averaging_rate = {}",
                                       schedule.reward_level, schedule.averaging_rate));
}

std::string experiment_toml(const Problem& problem, const std::vector<Finding>& findings,
                            const Finding& best) {
  const sim::Learner learner = median_learner(problem);
  std::string text = fmt::format(
      "# The best schedule that 'reachlab design' found.\nformat = 1\n\n[learner]{}\nmodel = "
      "\"reward\"\nnoise = {}\nmotor_noise = {}\n"
      "learning_rate = {}\ntuning_width = {}\n\n[task]\ntargets = [{}]\ntarget_size = "
      "{}\ntarget_shape = \"{}\"\n\n[[phase]]\ntrials = {}\n",
      problem.learners.size() > 1 ? "  # the median of the learners given" : "", learner.noise,
      learner.motor_noise, learner.learning_rate, learner.tuning.width,
      fmt::join(problem.targets, ", "), problem.task.target_size,
      problem.task.target_shape == sim::TargetShape::wedge ? "wedge" : "disc",
      problem.task.stop.trials);
  for (const Finding& finding : findings) {
    text += fmt::format("{}rotation = {}  # {}: {} succeed\n", &finding == &best ? "" : "# ",
                        rotation_toml(finding.schedule, problem.task.rotation), title_of(finding),
                        percent(finding.score.success_rate()));
  }
  return text;
}

Json json_of(const Finding& finding) {
  const auto [low, high] = finding.score.interval();
  Json json{{"kind", finding.kind},
            {"description", recipe_of(finding.schedule)},
            {"success_rate", finding.score.success_rate()},
            {"interval", {low, high}},
            {"learners", finding.score.learners},
            {"arrival_rate", finding.score.arrivals / finding.score.learners}};
  const sim::Shaping& schedule = finding.schedule;
  if (schedule.rotation) {
    json["ramp"] = {{"from", schedule.rotation->from}, {"step", schedule.rotation->step}};
    json["ramp"].update(schedule.every > 0 ? Json{{"every", schedule.every}}
                                           : Json{{"reward_level", schedule.reward_level},
                                                  {"averaging_rate", schedule.averaging_rate}});
  }
  for (std::size_t i = 0; i < misjudgements.size(); ++i) {
    json["sensitivity"][misjudgements[i].name] = finding.if_off[i].success_rate();
  }
  return json;
}

plots::Figure learning_figure(const Problem& problem, const std::vector<Finding>& findings,
                              std::uint64_t seed) {
  const double trials = problem.task.stop.trials;
  const plots::Axis x{.label = "trial", .from = 0, .to = trials + 1};
  plots::Panel angles{.x = x, .y = {"mean hand angle (°)"}};
  plots::Panel rewards{.x = x, .y = {.label = "mean reward", .from = 0, .to = 1}};
  for (int colour = 0; colour < std::ssize(findings); ++colour) {
    const Finding& finding = findings[colour];
    angles.series.push_back({title_of(finding), plots::Style::line, colour});
    rewards.series.push_back(angles.series.back());
    const std::size_t stride = 1 + static_cast<std::size_t>(trials) / 500;
    const auto share = 1 / static_cast<double>(problem.learners.size());
    for (const sim::Learner& learner : problem.learners) {
      const std::vector<sim::CurvePoint> curve =
          sim::simulate(experiment_for(problem, learner, finding.schedule),
                        {.realizations = 1 + static_cast<std::uint64_t>(4000 * share),
                         .seed = seed,
                         .purpose = fmt::format("figure {}", &learner - problem.learners.data()),
                         .curve = true},
                        [](const sim::Run&) {});
      for (const auto& [panel, field] : {std::pair{&angles, &sim::CurvePoint::hand_angle},
                                         {&rewards, &sim::CurvePoint::reward}}) {
        std::vector<plots::Datum>& line = panel->series.back().data;
        line.resize((curve.size() + stride - 1) / stride, {0, 0});
        for (std::size_t i = 0; i < line.size(); ++i) {
          line[i] = {static_cast<double>(i * stride + 1),
                     line[i].y + share * (curve[i * stride].*field).value};
        }
      }
    }
  }
  angles.series.push_back({"the goal",
                           plots::Style::dashed,
                           plots::black,
                           {{0, -problem.task.rotation}, {trials, -problem.task.rotation}}});
  return {"How the schedules teach", {angles, rewards}};
}

void show_table(const std::vector<std::vector<std::string>>& rows, Output& output) {
  output.table(rows.front(), {rows.begin() + 1, rows.end()});
  std::vector<std::vector<cli::Cell>> cells;
  for (const std::vector<std::string>& row : rows) {
    cells.emplace_back(row.size());
    std::ranges::transform(row, cells.back().begin(),
                           [](const std::string& text) { return cli::Cell{text}; });
  }
  cli::print_table(cells);
  fmt::print("\n");
}

void show_scores(const std::vector<Finding>& findings, Output& output) {
  std::vector<std::vector<std::string>> scores{
      {"schedule", "succeed", "95% interval", "reach the full rotation", "recipe"}};
  std::vector<std::vector<std::string>> sensitivity{{"success if"}};
  for (const Misjudgement& each : misjudgements) {
    sensitivity.push_back({each.name});
  }
  for (const Finding& finding : findings) {
    const auto [low, high] = finding.score.interval();
    scores.push_back({title_of(finding), percent(finding.score.success_rate()),
                      percent(low) + " to " + percent(high),
                      percent(finding.score.arrivals / finding.score.learners),
                      recipe_of(finding.schedule)});
    sensitivity[0].push_back(title_of(finding));
    for (std::size_t i = 0; i < misjudgements.size(); ++i) {
      sensitivity[i + 1].push_back(percent(finding.if_off[i].success_rate()));
    }
  }
  show_table(scores, output);
  output.paragraph(fmt::format(
      "A learner succeeds if its noiseless error, at the full rotation, ends within √ε + 2σ. Each "
      "schedule is scored "
      "on {} learners that the search never saw. A running reward restarts from 0 at each step.",
      findings[0].score.learners));
  output.heading("If the learners are not as assumed");
  show_table(sensitivity, output);
}

}  // namespace

void report_design(const Problem& problem, const std::vector<Finding>& findings, std::uint64_t seed,
                   Output& output, Json& summary) {
  // Of equals the simplest wins, and they come simplest first.
  const Finding& best = *std::ranges::max_element(
      findings, {}, [](const Finding& each) { return each.score.successes; });
  const bool works = best.score.success_rate() >= working;
  const std::string verdict =
      works ? fmt::format("Use {}: {}. With it, {} of learners succeed.",
                          best.kind == "none" ? "no shaping" : "the " + title_of(best),
                          recipe_of(best.schedule), percent(best.score.success_rate()))
            : fmt::format(
                  "No schedule works: the best one found teaches {} of learners in {} trials. "
                  "Allow more trials, a smaller rotation "
                  "or a larger target.",
                  percent(best.score.success_rate()), problem.task.stop.trials);
  if (works) {
    output.paragraph(verdict);
  } else {
    output.alert(verdict);
  }
  show_scores(findings, output);
  fmt::print("{}", cli::wrapped(verdict, 0));
  output.heading("Learning");
  output.figure("schedules", learning_figure(problem, findings, seed));

  const std::string experiment = experiment_toml(problem, findings, best);
  output.write("experiment.toml", experiment);
  output.listing("experiment.toml, for 'reachlab simulate'", experiment);
  const auto [low, high] = best.score.interval();
  summary.update({{"success_rate", best.score.success_rate()},
                  {"interval", {low, high}},
                  {"best", best.kind},
                  {"works", works}});
  for (const Finding& finding : findings) {
    summary["schedules"].push_back(json_of(finding));
  }
}

}  // namespace reachlab::lab
