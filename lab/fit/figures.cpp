#include "lab/fit/figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <reachlab/cli/values.hpp>

#include "lab/table/cells.hpp"

namespace reachlab::lab::fitting {
namespace {

using plots::Style;

// More than this would neither be seen nor load quickly.
constexpr std::size_t most_marks = 1000;
constexpr std::size_t most_curves = 50;

std::size_t stride_for(std::size_t count, std::size_t most) { return 1 + (count - 1) / most; }

// Where models share a panel, each keeps its colour, whichever others are fitted.
int colour_for(fit::Model model) {
  constexpr std::array colours{6, 0, 4, 2, 3, 5};
  return colours.at(static_cast<std::size_t>(model));
}

plots::Series series_for(fit::Model model, Style style) {
  return {std::string(fit::name_of(model)), style, colour_for(model)};
}

plots::Axis people_axis(std::size_t count) {
  return {.label = count > most_marks
                       ? fmt::format("Person (one in {})", stride_for(count, most_marks))
                       : "Person",
          .from = 0.3,
          .to = static_cast<double>(count) + 0.7,
          .tick_step = count <= 8 ? std::optional(1.0) : std::nullopt};
}

plots::Axis separation_axis() {
  return {
      .label = "Separation from the trained target (°)", .from = -190, .to = 190, .tick_step = 45};
}

// The mean of each run of `stride` values, at the run's middle.
template <class ValueAt>
std::vector<plots::Datum> run_means(std::size_t count, std::size_t stride, ValueAt value_at) {
  std::vector<plots::Datum> means;
  for (std::size_t first = 0; first < count; first += stride) {
    const std::size_t end = std::min(first + stride, count);
    double sum = 0;
    double values = 0;
    for (std::size_t k = first; k < end; ++k) {
      const std::optional<double> value = value_at(k);
      sum += value.value_or(0);
      values += value ? 1 : 0;
    }
    means.push_back(
        {static_cast<double>(first + end + 1) / 2, values > 0 ? sum / values : plots::missing});
  }
  return means;
}

void add_trials(plots::Panel& panel, std::span<const fit::Trial> trials, std::size_t stride) {
  const auto add = [&](plots::Series series, auto value_of) {
    series.data = run_means(trials.size(), stride, [&](std::size_t k) -> std::optional<double> {
      return value_of(trials[k]);
    });
    if (std::ranges::any_of(series.data, [](plots::Datum each) { return std::abs(each.y) > 0; })) {
      panel.series.push_back(std::move(series));
    }
  };
  const auto marked = [&](const fit::Trial& trial) { return stride == 1 && trial.reward >= 0.5; };
  add({"hand", Style::dots, plots::black},
      [&](const fit::Trial& trial) { return marked(trial) ? std::nullopt : trial.hand_angle; });
  add({"hand, rewarded", Style::dots, 1},
      [&](const fit::Trial& trial) { return marked(trial) ? trial.hand_angle : std::nullopt; });
  add({"−rotation", Style::dashed, plots::black}, [](const fit::Trial& trial) {
    return trial.clamp ? std::nullopt : std::optional(-trial.rotation);
  });
  add({"clamp", Style::dashed, 1}, [](const fit::Trial& trial) { return trial.clamp; });
}

bool is_gain(const std::string& parameter) { return parameter.starts_with("gain_"); }

plots::Series mean_gains(const Results& results, std::size_t model) {
  plots::Series means{"weighted mean, 95%", Style::points};
  for (const GroupParameter& parameter : group_parameters(results, model)) {
    if (const auto mean = parameter.weighted_mean(); mean && is_gain(parameter.name)) {
      const double separation = cli::parse_number("a separation", parameter.name.substr(5));
      means.data.push_back({separation, mean->value, mean->low, mean->high});
    }
  }
  return means;
}

// gnuplot's own ticks are too many for long numbers in a narrow panel. This gives at most six.
std::optional<double> sparse_ticks(double span) {
  if (!(span > 1e-9)) {
    return std::nullopt;
  }
  const double decade = std::pow(10.0, std::floor(std::log10(span)));
  if (span < 2 * decade) {
    return decade / 2;
  }
  return span < 4 * decade ? decade : 2 * decade;
}

plots::Panel recovery_panel(const std::string& label, const plots::Series& dots, bool log) {
  const auto [least, most] = std::ranges::minmax(dots.data, {}, &plots::Datum::x);
  return {.title = label,
          .x = {.label = "Simulated", .log = log, .tick_step = sparse_ticks(most.x - least.x)},
          .y = {.label = "Recovered", .log = log},
          .series = {dots,
                     {.style = Style::dashed,
                      .colour = plots::black,
                      .data = {{least.x, least.x}, {most.x, most.x}},
                      .name = "equality"}}};
}

}  // namespace

std::string label_of(const std::string& parameter) {
  const bool degrees =
      parameter.ends_with("noise") || parameter.starts_with("initial_aim") || parameter == "width";
  return parameter + (degrees ? " (°)" : "");
}

plots::Figure comparison_figure(const Results& results) {
  const std::size_t people = results.outcomes.size();
  plots::Panel panel{.x = people_axis(people), .y = {.label = "BIC above the person's best"}};
  for (std::size_t model = 0; model < results.models.size(); ++model) {
    plots::Series& series =
        panel.series.emplace_back(series_for(results.models[model], Style::points));
    // Side by side, so that equal values do not hide each other.
    const double shift =
        0.1 * (static_cast<double>(model) - static_cast<double>(results.models.size() - 1) / 2);
    for (std::size_t person = 0; person < people; person += stride_for(people, most_marks)) {
      if (const std::optional<std::size_t> best = results.best_model(person)) {
        const std::vector<Outcome>& row = results.outcomes[person];
        series.data.push_back({static_cast<double>(person + 1) + shift,
                               row[model].fit->bic() - row[*best].fit->bic()});
      }
    }
  }
  return {"Each person's models; lower is better", {panel}};
}

plots::Figure parameter_figure(const Results& results, std::size_t model) {
  const fit::Model kind = results.models[model];
  plots::Figure figure{fmt::format("{}: estimates and 95% intervals", fit::name_of(kind)), {}, 2};
  if (kind == fit::Model::state_space) {
    return figure;
  }
  const std::size_t people = results.outcomes.size();
  for (const GroupParameter& parameter : group_parameters(results, model)) {
    plots::Series series{.style = Style::points, .name = parameter.name};
    for (std::size_t i = 0; i < parameter.people.size(); i += stride_for(people, most_marks)) {
      const fit::Estimate& each = parameter.estimates[i];
      series.data.push_back(
          {static_cast<double>(parameter.people[i] + 1), each.value, each.low, each.high});
    }
    figure.panels.push_back(
        {.x = people_axis(people),
         .y = {.label = label_of(parameter.name), .log = parameter.name.ends_with("width")},
         .series = {series},
         .height = 0.75});
  }
  return figure;
}

plots::Figure generalization_figure(const Results& results, std::size_t model) {
  const fit::Model kind = results.models[model];
  const std::size_t people = results.outcomes.size();
  const std::size_t stride = stride_for(people, most_curves);
  plots::Series each{stride == 1 ? "each person" : fmt::format("one person in {}", stride),
                     Style::dashed, plots::grey};
  std::map<double, std::vector<double>> gains;
  for (std::size_t person = 0; person < people; ++person) {
    const std::optional<fit::Fit>& fitted = results.outcomes[person][model].fit;
    if (!fitted) {
      continue;
    }
    for (const auto [separation, gain] :
         fit::generalization(*fitted, results.table.people[person].trials)) {
      gains[separation].push_back(gain);
      if (person % stride == 0) {
        each.data.push_back({separation, gain});
      }
    }
    if (person % stride == 0) {
      each.data.push_back({0, plots::missing});
    }
  }
  if (gains.empty()) {
    return {};
  }
  plots::Series middle{"median", Style::line, 1};
  for (auto& [separation, values] : gains) {
    middle.data.push_back({separation, quantile_of(std::move(values), 0.5)});
  }
  const plots::Axis share{.label = fit::learns_from_cursor(kind) ? "Share of the error corrected"
                                                                 : "Share of the exploration kept"};
  plots::Figure figure{fmt::format("{}: generalization of one trial", fit::name_of(kind)),
                       {{.x = separation_axis(), .y = share, .series = {each, middle}}}};
  if (kind == fit::Model::state_space) {
    // Apart, as one wild fit would flatten the mean.
    figure.panels.push_back({.x = separation_axis(),
                             .y = share,
                             .series = {mean_gains(results, model)},
                             .height = 0.8});
  }
  return figure;
}

plots::Figure person_figure(const Results& results, std::size_t person) {
  const std::vector<fit::Trial>& trials = results.table.people[person].trials;
  const std::size_t stride = stride_for(trials.size(), most_marks);
  plots::Panel panel{
      .x = {.label = stride == 1 ? "Trial" : fmt::format("Trial (means of {})", stride),
            .from = 0,
            .to = static_cast<double>(trials.size() + 1)},
      .y = {.label = "Hand angle (°)"},
      .height = 0.8};
  for (const Outcome& outcome : results.outcomes[person]) {
    if (const std::optional<fit::Fit>& fitted = outcome.fit) {
      panel.series.push_back(series_for(fitted->model, Style::line));
      panel.series.back().data =
          run_means(trials.size(), stride, [&](std::size_t k) { return fitted->predictions[k]; });
    }
  }
  add_trials(panel, trials, stride);  // last, to lie on top
  return {"Subject " + table::shortened(results.table.people[person].name, 50) +
              ": data and predictions",
          {panel}};
}

plots::Figure recovery_figure(fit::Model model, const Recovery& recovery) {
  // The state-space model has a gain and an aim for each direction, which share two panels.
  std::vector<plots::Series> groups;
  for (const RecoveredParameter& parameter : recovery.parameters) {
    std::string name = is_gain(parameter.name) ? "gain" : parameter.name;
    name = name.starts_with("initial_aim") ? "initial_aim" : name;
    auto group = std::ranges::find(groups, name, &plots::Series::name);
    if (group == groups.end()) {
      group = groups.insert(group, {.style = Style::dots, .name = name});
    }
    const std::size_t count = parameter.truths.size();
    for (std::size_t i = 0; i < count; i += stride_for(count, most_marks)) {
      group->data.push_back({parameter.truths[i], parameter.estimates[i].value});
    }
  }
  plots::Figure figure{
      fmt::format("{}: recovery; a perfect one lies on the dashed line", fit::name_of(model)),
      {},
      2};
  for (const plots::Series& group : groups) {
    figure.panels.push_back(
        recovery_panel(label_of(group.name), group, group.name.ends_with("width")));
    figure.panels.back().height = 0.75;
  }
  return figure;
}

}  // namespace reachlab::lab::fitting
