#include "study/fit/free_run.hpp"

#include "study/fit/averager.hpp"
#include "study/fit/curves.hpp"

namespace reachlab::study::fitting {
namespace {

// Any person's, for their names. Empty if the model has none.
std::span<const fit::Course> courses_of(const Results& results, std::size_t model) {
  for (const std::vector<Outcome>& row : results.outcomes) {
    if (row[model].fit) {
      return row[model].free_run;
    }
  }
  return {};
}

std::vector<plots::Datum> mean_course(const Averager& averager, std::size_t model,
                                      std::size_t course) {
  return averager.course(model, [course](const Outcome& outcome) -> const auto& {
    return outcome.free_run[course].values;
  });
}

// A panel for each cohort, with its mean hand angles and then whatever `add_lines` draws.
plots::Figure against_hands(const Results& results,
                            const std::function<void(plots::Panel&, const Averager&)>& add_lines) {
  const std::vector<Cohort> cohorts = cohorts_of(results);
  plots::Figure figure;
  for (const Cohort& cohort : cohorts) {
    const Averager averager(results, cohort.members, most_group_points);
    plots::Panel& panel = figure.panels.emplace_back(averager.empty_panel());
    panel.title = cohort_title(cohort, cohorts.size() == 1);
    panel.height = cohorts.size() == 1 ? 1.1 : 0.8;
    figure.caption = std::max(figure.caption, add_perturbations(panel, averager));
    panel.series.push_back({.label = "mean hand angle",
                            .style = plots::Style::dots,
                            .colour = plots::grey,
                            .data = averager.data(&fit::Trial::hand_angle)});
    add_lines(panel, averager);
  }
  return figure;
}

plots::Figure free_run_figure(const Results& results, const std::vector<std::size_t>& models) {
  plots::Figure figure = against_hands(results, [&](plots::Panel& panel, const Averager& averager) {
    for (const std::size_t model : models) {
      panel.series.push_back(series_for(results, model, plots::Style::line));
      panel.series.back().data = mean_course(averager, model, 0);
    }
  });
  figure.title = "Each model running on its own";
  figure.caption =
      "Dots are the mean hand angle over people. Coloured lines are the means of what each "
      "person's fitted model does under the same rotations and clamps." +
      figure.caption;
  return figure;
}

plots::Figure processes_figure(const Results& results, std::size_t model) {
  const std::span<const fit::Course> courses = courses_of(results, model);
  plots::Figure figure = against_hands(results, [&](plots::Panel& panel, const Averager& averager) {
    for (std::size_t course = 0; course < courses.size(); ++course) {
      panel.series.push_back(
          {.label = course == 0 ? "the whole aim" : courses[course].name + " process",
           .style = course == 0 ? plots::Style::line : plots::Style::dashed,
           .colour = static_cast<int>(course),
           .data = mean_course(averager, model, course)});
    }
  });
  figure.title = results.models[model]->name + ": the processes behind the aim";
  figure.caption =
      "The model runs on its own, and lines are means over the people who have a reach on that "
      "trial. The dashed processes, each at "
      "the target shown, add up with the initial aim to the whole aim." +
      figure.caption;
  if (const std::size_t doubtful = not_identified(results, model); doubtful > 0) {
    figure.caption +=
        fmt::format(" The fit is not identified for {}, whose aim could be split in other ways.",
                    table::people_text(doubtful));
  }
  return figure;
}

double free_r_squared(const Outcome& outcome, const std::vector<fit::Trial>& trials) {
  Moments hands;
  double squares = 0;
  for (std::size_t k = 0; k < trials.size(); ++k) {
    if (const std::optional<double>& hand = trials[k].hand_angle) {
      hands.add(*hand);
      squares += std::pow(*hand - outcome.free_run.front().values[k], 2);
    }
  }
  return 1 - squares / (hands.variance() * (hands.count() - 1));
}

std::vector<std::string> r_squared_row(const Results& results, std::size_t model) {
  std::vector<double> fitted;
  for (std::size_t person = 0; person < results.outcomes.size(); ++person) {
    if (results.best_model(person)) {
      fitted.push_back(results.outcomes[person][model].fit->r_squared);
    }
  }
  return {results.models[model]->name, fmt::format("{:.2f}", quantile_of(fitted, 0.5)),
          fmt::format("{:.2f}", median_free_r_squared(results, model))};
}

plots::Table free_run_table(const std::shared_ptr<const Results>& results,
                            const std::vector<std::size_t>& models) {
  plots::Table table{.name = "free_run", .columns = {"subject", "position"}};
  std::vector<std::pair<std::size_t, std::size_t>> courses;
  for (const std::size_t model : models) {
    const std::span<const fit::Course> named = courses_of(*results, model);
    for (std::size_t course = 0; course < named.size(); ++course) {
      table.columns.push_back(results->models[model]->name +
                              (course == 0 ? "" : "_" + named[course].name));
      courses.emplace_back(model, course);
    }
  }
  table.for_each_row = [results, courses](const plots::TakeRow& take) {
    std::vector<Cell> row(2 + courses.size());
    for (std::size_t person = 0; person < results->outcomes.size(); ++person) {
      row[0] = results->table.people[person].name;
      for (std::size_t k = 0; k < results->table.people[person].trials.size(); ++k) {
        row[1] = static_cast<double>(k + 1);
        for (std::size_t i = 0; i < courses.size(); ++i) {
          const Outcome& outcome = results->outcomes[person][courses[i].first];
          row[2 + i] = outcome.fit ? outcome.free_run[courses[i].second].values[k] : plots::missing;
        }
        take(row);
      }
    }
  };
  return table;
}

}  // namespace

double median_free_r_squared(const Results& results, std::size_t model) {
  std::vector<double> each;
  for (std::size_t person = 0; person < results.outcomes.size(); ++person) {
    if (const Outcome& outcome = results.outcomes[person][model];
        results.best_model(person) && !outcome.free_run.empty()) {
      each.push_back(free_r_squared(outcome, results.table.people[person].trials));
    }
  }
  return quantile_of(each, 0.5);
}

std::string better_alone_text(const std::map<std::string, double>& free_r_squared,
                              const std::string& model) {
  constexpr double least_gap = 0.01;
  const auto best =
      std::ranges::max_element(free_r_squared, {}, [](const auto& entry) { return entry.second; });
  const auto own = free_r_squared.find(model);
  if (own == free_r_squared.end() || best->second < own->second + least_gap) {
    return "";
  }
  return fmt::format(
      "Running on its own, as in a simulation, “{}” follows these people better than “{}” "
      "(median R² {:.2f} against {:.2f}).",
      best->first, model, best->second, own->second);
}

void describe_free_run(const std::shared_ptr<const Results>& results, Draft& draft) {
  std::vector<std::size_t> models;
  for (std::size_t model = 0; model < results->models.size(); ++model) {
    if (!courses_of(*results, model).empty()) {
      models.push_back(model);
    }
  }
  if (models.empty()) {
    return;
  }
  draft.data(free_run_table(results, models));
  if (cohorts_of(*results).empty()) {
    return;
  }
  draft.heading("What the models do on their own");
  draft.paragraph(
      "A model that predicts one trial ahead can lean on the person's last reach, and so follow a "
      "curve that it could never produce: one learning rate cannot rebound, for example. Here each "
      "model gets only the schedule, and learns from its own errors.");
  draft.figure("free-run", free_run_figure(*results, models));
  TextRows rows;
  std::ranges::transform(models, std::back_inserter(rows),
                         [&](std::size_t model) { return r_squared_row(*results, model); });
  draft.table({"Model", "Median R² as fitted", "Median R² on its own"}, rows);
  for (const std::size_t model : models) {
    if (courses_of(*results, model).size() > 1) {
      draft.figure("processes-" + results->models[model]->name, processes_figure(*results, model));
    }
  }
}

}  // namespace reachlab::study::fitting
