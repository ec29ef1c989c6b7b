#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "verify/report/wording.hpp"

namespace reachlab::verify {
namespace {

// "a, b and c"
std::string listed(std::vector<std::string> items) {
  const std::string last = items.back();
  items.pop_back();
  return items.empty() ? last : fmt::format("{} and {}", fmt::join(items, ", "), last);
}

struct Phrase {
  std::vector<Finding> findings;
  std::string_view of_one;
  std::string_view of_many;
};

// "3 hold, 1 depends on …". In brief, the findings that are no verdict are counted together.
std::string findings_text(const Sources& results, bool brief = false) {
  std::vector<Phrase> phrases{
      {{Finding::holds, Finding::holds_corrected}, "holds", "hold"},
      {{Finding::calibrated},
       "agrees with an assumption chosen to suit it",
       "agree with assumptions chosen to suit them"},
      {{Finding::depends_on_reading},
       "depends on how the paper is read",
       "depend on how the paper is read"},
      {{Finding::approximate}, "is only approximate", "are only approximate"},
      {{Finding::not_testable}, "cannot be tested", "cannot be tested"},
      {{Finding::undecided}, "is undecided", "are undecided"},
      {{Finding::erratum}, "shows a slip in our copy", "show slips in our copies"},
      {{Finding::contradicted}, "is contradicted", "are contradicted"}};
  if (brief) {
    phrases.erase(phrases.begin() + 1, phrases.end() - 2);
    phrases.push_back({{Finding::calibrated, Finding::depends_on_reading, Finding::approximate,
                        Finding::not_testable, Finding::undecided},
                       "is less clear-cut",
                       "are less clear-cut"});
  }
  std::vector<std::string> parts;
  for (const Phrase& phrase : phrases) {
    const auto count = std::ranges::count_if(results, [&](const Result* result) {
      return std::ranges::count(phrase.findings, result->finding) > 0;
    });
    if (count > 0) {
      parts.push_back(fmt::format("{} {}", count, count == 1 ? phrase.of_one : phrase.of_many));
    }
  }
  return listed(parts);
}

std::string published_text(const Sources& published) {
  Sources main;
  Sources others;
  for (const Result* result : published) {
    (result->claim->weight == Weight::main ? main : others).push_back(result);
  }
  if (main.empty()) {
    return fmt::format("Of {} tested, {}.", counted(others.size(), "published claim"),
                       findings_text(others));
  }
  const bool standing = std::ranges::none_of(main, [](const Result* result) {
    return result->finding == Finding::contradicted || result->finding == Finding::undecided;
  });
  std::string text = fmt::format("{}Of the {} that the conclusions rest on, {}.",
                                 standing ? "No main result is contradicted. " : "",
                                 counted(main.size(), "claim"), findings_text(main));
  if (!others.empty()) {
    text += fmt::format(" Of {}, {}.", counted(others.size(), "lesser claim"),
                        findings_text(others, true));
  }
  return text;
}

std::string_view how_it_falls_short(const Result& result) {
  if (result.verdict != Verdict::fail) {
    return "is left undecided";
  }
  if (!result.failure.empty()) {
    return "could not be checked";
  }
  return std::ranges::any_of(result.evidence.comparisons, &Comparison::agrees)
             ? "disagrees with simulation at some points"
             : "disagrees with simulation";
}

std::string theory_text(const Sources& theory) {
  const auto count = [&](Verdict verdict) {
    return static_cast<std::size_t>(std::ranges::count(theory, verdict, &Result::verdict));
  };
  const bool users = are_the_users(theory);
  const std::string_view whose = users ? "Your" : "Our";
  if (theory.size() == 1) {
    return fmt::format(
        "{} formula {}.", whose,
        count(Verdict::pass) > 0 ? "agrees with simulation" : how_it_falls_short(*theory.front()));
  }
  if (count(Verdict::pass) == theory.size()) {
    return fmt::format("All {} of {} formulas agree with simulation.", theory.size(),
                       users ? "your" : "our");
  }
  return fmt::format("{} formulas against simulation: {} agreed, {} failed, {} left undecided.",
                     whose, count(Verdict::pass), count(Verdict::fail),
                     count(Verdict::inconclusive));
}

std::string given_text(const Given& given) {
  std::string text;
  for (const ValuesOf& each : given) {
    std::vector<std::string> values(each.values.size());
    std::ranges::transform(each.values, values.begin(), [&](double value) {
      return each.parameter->words.empty() ? fmt::format("{}", value) : each.parameter->text(value);
    });
    text += fmt::format(" {} {}", each.parameter->flag(), fmt::join(values, ","));
  }
  return text;
}

// Three digits, without an exponent where a reader would write none.
std::string rounded_text(double value) {
  const double size = std::abs(value);
  return size >= 1000 && size < 1e6 ? fmt::format("{:.0f}", std::stod(fmt::format("{:.3g}", value)))
                                    : fmt::format("{:.3g}", value + 0.0);
}

std::string target_text(const Comparison& comparison, Finding finding) {
  if (!comparison.is_range && comparison.vague_word.empty()) {
    return (finding == Finding::erratum ? "as printed, it would be " : "the paper has ") +
           rounded_text(comparison.expected);
  }
  const Interval& range = comparison.accepted;
  std::string bounds =
      fmt::format("between {} and {}", rounded_text(range.low), rounded_text(range.high));
  if (std::isinf(range.low) || std::isinf(range.high)) {
    bounds = (std::isinf(range.low) ? "below " : "above ") + rounded_text(comparison.expected);
  }
  return (comparison.vague_word.empty() ? "the claim needs it " : "our own limit puts it ") +
         bounds;
}

// The first of those that speak most against the paper, unless the claim is reproduced.
const Comparison& deciding(const Result& result) {
  const Comparisons& all = result.evidence.comparisons;
  const auto gravity = [](const Comparison& each) {
    const Outcome outcome = outcome_of(each);
    return std::tuple(!each.of_correction, outcome == Outcome::differs,
                      outcome == Outcome::approximate, outcome);
  };
  return result.verdict == Verdict::reproduced ? all.front()
                                               : *std::ranges::max_element(all, {}, gravity);
}

std::string circumstances_of(const Comparison& comparison, const Result& result) {
  const Reading& reading = result.readings.at(comparison.reading).reading;
  std::vector<Setting> setting = comparison.settings;
  std::erase_if(setting, [&](const Setting& each) {
    return reading.index > 0 && std::ranges::count(reading.options, each.text, &Setting::text) > 0;
  });
  return (setting.empty() ? "" : " with " + settings_text(setting)) +
         (reading.index == 0 ? "" : fmt::format(" under the reading “{}”", reading.name()));
}

std::string published_outcome(const Result& result) {
  if (result.evidence.comparisons.empty()) {
    return result.doubt;
  }
  const Comparison& shown = deciding(result);
  const Finding finding = result.finding.value_or(Finding::undecided);
  std::string text =
      fmt::format("{}: {}{}; {}.", shown.quantity, rounded_text(shown.measured.value),
                  circumstances_of(shown, result), target_text(shown, finding));
  switch (finding) {
    case Finding::depends_on_reading:
      return fmt::format("{} Where it does not, {}", result.doubt, text);
    case Finding::not_testable:
    case Finding::undecided:
      return fmt::format("{} So far, {}", result.doubt, text);
    case Finding::calibrated:
      return fmt::format("{} It served to choose {}.", text, result.claim->calibration);
    default:
      return text;
  }
}

}  // namespace

std::string summary_text(const Sources& results) {
  Sources published;
  Sources theory;
  for (const Result* result : results) {
    (result->claim->published() ? published : theory).push_back(result);
  }
  const std::string first = published.empty() ? "" : published_text(published);
  const std::string second = theory.empty() ? "" : theory_text(theory);
  return first + (first.empty() || second.empty() ? "" : " ") + second;
}

std::string scope_text(const Report& report) {
  std::vector<std::string> limits;
  if (!report.settings.given.empty()) {
    limits.push_back(
        fmt::format("This run is at your own parameters:{}.", given_text(report.settings.given)));
  } else if (const std::size_t all = report.catalogue.claims().size();
             report.results.size() < all) {
    limits.push_back(
        fmt::format("This run checked {} of the {} claims.", report.results.size(), all));
  }
  if (report.settings.quick) {
    limits.emplace_back("A quick run takes few samples, and leaves some claims undecided.");
  }
  return fmt::format("{}", fmt::join(limits, " "));
}

std::vector<std::string> left_out_text(const Report& report) {
  // The published claims are many, and all have the same reason.
  std::vector<std::string> lines;
  std::size_t published = 0;
  for (const std::string& reason : report.left_out) {
    if (reason.ends_with(published_reason)) {
      ++published;
    } else {
      lines.push_back("Left out " + reason);
    }
  }
  if (published > 0) {
    lines.push_back(fmt::format("Left out {} more: {}", published, published_reason));
  }
  return lines;
}

std::string statement_text(const Claim& claim) {
  return (claim.published() ? "The paper says: " : "") + claim.statement;
}

std::string outcome_text(const Result& result) {
  if (!result.failure.empty()) {
    return result.failure;
  }
  if (result.claim->published()) {
    return published_outcome(result);
  }
  const std::string proviso = result.claim->proviso.empty() ? "" : " " + result.claim->proviso;
  if (result.verdict == Verdict::pass) {
    return fmt::format("Formula and simulation agree in {}, and an error of {} would have shown.{}",
                       counted(result.evidence.comparisons.size(), "comparison"),
                       resolution_text(result.resolution()), proviso);
  }
  std::string favour =
      result.claim->in_its_favour ? result.claim->in_its_favour(result.evidence) : "";
  favour.insert(0, favour.empty() ? "" : " ");
  if (const Comparison* const worst = result.headline(); result.verdict == Verdict::fail) {
    return fmt::format("{}: the formula gives {} and the simulation {}, at {}.{}{}",
                       worst->quantity, expected_text(*worst), number_text(worst->measured.value),
                       settings_text(worst->settings), favour, proviso);
  }
  const Comparisons& all = result.evidence.comparisons;
  const auto coarsest = std::ranges::max_element(all, {}, &Comparison::resolution);
  return coarsest == all.end() || !result.evidence.gaps.empty() || coarsest->settings.empty()
             ? result.doubt + favour
             : fmt::format("{} The coarsest point, at {}, is resolved to {}.{}", result.doubt,
                           settings_text(coarsest->settings), resolution_text(coarsest->resolution),
                           favour);
}

std::string verdicts_text(const Report& report) {
  std::string text;
  for (const Result& result : report.results) {
    text += fmt::format("{}: {}. {}\n", result.claim->id, status_of(result), outcome_text(result));
  }
  return text;
}

std::string selection_text(const Report& report) {
  if (report.results.size() == report.catalogue.claims().size()) {
    return "all";
  }
  std::vector<std::string> names;
  for (const Group& group : report.catalogue.groups()) {
    std::vector<std::string> ids;
    for (const Result& result : report.results) {
      if (result.claim->group() == group.name) {
        ids.push_back(result.claim->id);
      }
    }
    if (ids.size() == report.catalogue.select({group.name}).size()) {
      ids = {group.name};
    }
    names.insert(names.end(), ids.begin(), ids.end());
  }
  return fmt::format("{}", fmt::join(names, " "));
}

std::string command_for(const std::string& selection, const Report& report) {
  const std::string& program = report.catalogue.preface().command;
  if (program.empty()) {
    return {};
  }
  const Settings& settings = report.settings;
  const bool usual = settings.resolution == (settings.quick ? quick_resolution : usual_resolution);
  return fmt::format("{} {}{} --seed {}{}{}{}", program, selection, given_text(settings.given),
                     settings.seed, settings.quick ? " --quick" : "",
                     settings.stop_early ? "" : " --all-samples",
                     usual ? "" : fmt::format(" --resolution {}", settings.resolution));
}

}  // namespace reachlab::verify
