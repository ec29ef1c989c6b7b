#include "verify/joint_fit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>

namespace reachlab::verify {
namespace {

using plots::Style;

Outcome worst_under(const JointFit& fit, const Reading& reading) {
  Outcome worst = Outcome::agrees;
  for (const std::vector<Outcome>& claim : fit.outcomes) {
    worst = std::max(worst, claim.at(reading.index));
  }
  return worst;
}

std::vector<Reading> readings_at_worst(const JointFit& fit, Outcome worst) {
  std::vector<Reading> readings = each_reading(fit.readings);
  std::erase_if(readings,
                [&](const Reading& reading) { return worst_under(fit, reading) != worst; });
  return readings;
}

std::string names_of(const std::vector<Reading>& readings) {
  std::vector<std::string> names(readings.size());
  std::ranges::transform(readings, names.begin(), &Reading::name);
  return fmt::format("{}", fmt::join(names, "; "));
}

// The readings that leave the fewest claims in disagreement, and those claims.
std::string nearest_of(const JointFit& fit) {
  const auto against = [&](const Reading& reading) {
    std::vector<std::string> ids;
    for (std::size_t claim = 0; claim < fit.claims.size(); ++claim) {
      if (fit.outcomes[claim][reading.index] >= Outcome::undecided) {
        ids.push_back(fit.claims[claim]);
      }
    }
    return ids;
  };
  const Reading nearest = std::ranges::min(
      each_reading(fit.readings), {}, [&](const Reading& each) { return against(each).size(); });
  return fmt::format("None comes nearer than {}, which gives all but {}.", nearest.name(),
                     fmt::join(against(nearest), " and "));
}

// An empty panel whose columns are the options of one choice, and whose rows are the claims.
plots::Panel frame_for(const JointFit& fit, const std::vector<Setting>& columns,
                       const std::string& label, std::string title) {
  plots::Panel panel{.title = std::move(title),
                     .x = {.label = label},
                     .y = {.label = "claim"},
                     .series = {{"fits all claims", Style::band, 2},
                                {"agrees", Style::points, 0},
                                {"misses a vague word", Style::points, 4},
                                {"undecided", Style::points, 6},
                                {"differs", Style::points, 1}},
                     .height = std::max(0.4, 0.075 * static_cast<double>(fit.claims.size()))};
  for (const Setting& option : columns) {
    panel.x.names.push_back(option.text.substr(
        option.text.find('=') == std::string::npos ? 0 : option.text.find('=') + 2));
  }
  panel.y.names.assign(fit.labels.rbegin(), fit.labels.rend());
  return panel;
}

void mark(plots::Panel& panel, const JointFit& fit, const Reading& reading, double column) {
  const auto rows = static_cast<double>(fit.claims.size());
  for (std::size_t claim = 0; claim < fit.claims.size(); ++claim) {
    panel.series.at(1 + static_cast<std::size_t>(fit.outcomes[claim][reading.index]))
        .data.push_back({column, rows - 1 - static_cast<double>(claim)});
  }
  if (worst_under(fit, reading) == Outcome::agrees) {
    panel.series.push_back(
        {.style = Style::band,
         .colour = panel.series.front().colour,
         .data = {{column - 0.5, 0, -0.5, rows - 0.5}, {column + 0.5, 0, -0.5, rows - 0.5}},
         .name = panel.series.front().label});
  }
}

// A slip rules out no reading, so an erratum takes part in its corrected form. Nor does a vague
// word whose limit is met.
Outcome part_of(const Result& result, const ReadingResult& reading) {
  if (result.finding == Finding::erratum) {
    return reading.corrected.value_or(reading.outcome);
  }
  return reading.outcome == Outcome::approximate && reading.misses.empty() ? Outcome::agrees
                                                                           : reading.outcome;
}

// Under each shared reading, the best over the claim's own choices, which change fastest.
std::vector<Outcome> outcomes_of(const Result& result, std::size_t shared_readings) {
  std::vector<Outcome> outcomes(shared_readings, Outcome::differs);
  for (const ReadingResult& reading : result.readings) {
    Outcome& best = outcomes.at(reading.reading.index * shared_readings / result.readings.size());
    best = std::min(best, part_of(result, reading));
  }
  return outcomes;
}

}  // namespace

std::string JointFit::id() const {
  const std::string& name = readings.shared_by;
  std::string slug;
  for (const unsigned char letter :
       name.substr(0, name.find(' ')) + name.substr(name.find(',') + 1)) {
    slug += std::isalnum(letter) != 0 ? static_cast<char>(std::tolower(letter)) : '-';
  }
  return slug;
}

std::vector<Reading> JointFit::fitting() const { return readings_at_worst(*this, Outcome::agrees); }

std::vector<Reading> JointFit::loosely_fitting() const {
  return readings_at_worst(*this, Outcome::approximate);
}

std::vector<Reading> JointFit::undecided() const {
  return readings_at_worst(*this, Outcome::undecided);
}

std::string JointFit::conclusion() const {
  const std::vector<Reading> fit = fitting();
  const std::vector<Reading> open = undecided();
  const std::size_t all = outcomes.front().size();
  if (fit.size() == all) {
    return fmt::format("All {} readings fit its {} claims at once.", all, claims.size());
  }
  const std::string doubt =
      open.empty() ? "" : fmt::format(" The samples cannot decide {} more.", open.size());
  const std::vector<Reading> loose = loosely_fitting();
  if (!fit.empty()) {
    return fmt::format(
        "{} of {} readings {} its {} claims at once: {}.{}{}", fit.size(), all,
        fit.size() == 1 ? "fits" : "fit", claims.size(), names_of(fit),
        loose.empty() ? ""
                      : fmt::format(" Another {} would, if a vague word were read more loosely.",
                                    loose.size()),
        doubt);
  }
  if (!loose.empty()) {
    return fmt::format(
        "If a vague word is read loosely, {} of {} readings {} its {} claims at once: {}.{}",
        loose.size(), all, loose.size() == 1 ? "fits" : "fit", claims.size(), names_of(loose),
        doubt);
  }
  if (!open.empty()) {
    return fmt::format(
        "The samples cannot tell whether one reading fits its {} claims at once: {} "
        "of {} are not ruled out.",
        claims.size(), open.size(), all);
  }
  return fmt::format("None of {} readings fits its {} claims at once. {}", all, claims.size(),
                     nearest_of(*this));
}

plots::Figure JointFit::figure() const {
  const std::vector<Choice>& choices = readings.choices;
  const auto across = std::ranges::max_element(
      choices, {}, [](const Choice& choice) { return choice.options.size(); });
  const auto place = across - choices.begin();
  std::vector<Setting> columns = across->options;
  std::ranges::sort(columns, {}, &Setting::value);

  plots::Figure result{.title = readings.shared_by + ": which readings fit each claim",
                       .caption =
                           "Each row is a claim, and each column a reading. A column is shaded "
                           "if all claims agree under it. An erratum takes part in its "
                           "corrected form."};
  for (const Reading& reading : each_reading(readings)) {
    std::vector<Setting> others = reading.options;
    others.erase(others.begin() + place);
    const std::string title = settings_text(others);
    auto panel = std::ranges::find(result.panels, title, &plots::Panel::title);
    if (panel == result.panels.end()) {
      panel = result.panels.insert(
          panel, frame_for(*this, columns,
                           across->input ? (*across->input)->axis_label() : across->name, title));
    }
    const auto column = std::ranges::find(columns, reading.options[place].value, &Setting::value);
    mark(*panel, *this, reading, static_cast<double>(column - columns.begin()));
  }
  return result;
}

std::vector<JointFit> joint_fits(const Report& report) {
  std::vector<JointFit> fits;
  for (const Result& result : report.results) {
    const Readings& readings = result.claim->readings;
    if (readings.shared_by.empty() || !result.failure.empty()) {
      continue;
    }
    auto fit = std::ranges::find(fits, readings.shared_by,
                                 [](const JointFit& each) { return each.readings.shared_by; });
    if (fit == fits.end()) {
      fit = fits.insert(fit, JointFit{.readings = {readings.shared_by, readings.choices}});
      fit->readings.choices.resize(readings.choices.size() - readings.own);
    }
    const std::string& id = result.claim->id;
    fit->claims.push_back(id);
    fit->labels.push_back(id.substr(id.find('.') + 1) +
                          (result.finding == Finding::erratum ? ", corrected" : ""));
    fit->outcomes.push_back(outcomes_of(result, each_reading(fit->readings).size()));
  }
  std::erase_if(fits, [](const JointFit& fit) { return fit.claims.size() < 2; });
  // Some of a figure's claims may well fit where all of them do not.
  std::erase_if(fits, [&](const JointFit& fit) {
    return std::ranges::any_of(report.catalogue.claims(), [&](const Claim* claim) {
      return claim->readings.shared_by == fit.readings.shared_by &&
             std::ranges::count(fit.claims, claim->id) == 0;
    });
  });
  return fits;
}

}  // namespace reachlab::verify
