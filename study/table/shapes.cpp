#include "study/table/shapes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "study/table/cells.hpp"
#include "study/table/options.hpp"

namespace reachlab::study::table {
namespace {

// The name that has a y where this one has an x.
const std::string* partner_of(const std::string& name, const std::vector<std::string>& names) {
  for (std::size_t at = name.find_first_of("xX"); at != std::string::npos;
       at = name.find_first_of("xX", at + 1)) {
    std::string other = name;
    ++other[at];
    if (const auto found = std::ranges::find(names, other); found != names.end()) {
      return &*found;
    }
  }
  return nullptr;
}

std::string points_hint(const std::vector<std::string>& names) {
  std::map<std::string_view, std::string> flags;  // the first pair of each kind
  for (const std::string& name : names) {
    const std::string word = folded(name);
    const auto has = [&](std::string_view part) { return word.find(part) != std::string::npos; };
    if (const std::string* const partner = partner_of(name, names);
        partner != nullptr && !has("cursor")) {
      std::string_view kind = has("targ") || has("tgt") ? "target" : "hand";
      kind = has("start") || has("home") || has("origin") ? "start" : kind;
      flags.try_emplace(kind, fmt::format(" --column {0}_x={1} --column {0}_y={2}", kind,
                                          shell_word(name), shell_word(*partner)));
    }
  }
  return flags.contains("hand") ? "if the reaches are end points, give" + flags["hand"] +
                                      flags["target"] + flags["start"]
                                : "";
}

std::string wide_hint(const std::vector<std::string>& names) {
  std::map<std::string, std::size_t> numbered;  // by what comes before the digits
  std::size_t strange = 0;
  for (const std::string& name : names) {
    if (const std::size_t digits = name.find_first_of("0123456789"); digits != std::string::npos) {
      ++numbered[name.substr(0, digits)];
    }
    strange += std::ranges::count(role_names, folded(name), folded) == 0 ? 1 : 0;
  }
  const bool has_subject = std::ranges::count(names, "subject", folded) > 0;
  const auto most =
      std::ranges::max_element(numbered, {}, [](const auto& each) { return each.second; });
  if (most != numbered.end() && most->second >= 2) {
    const std::string stem = folded(most->first);
    if (stem == "t" || stem.starts_with("trial") || (has_subject && most->second > 10)) {
      return "if each row is a person and each column a trial, transpose the table, and give "
             "--wide";
    }
    return "if each person has a column of hand angles, give --wide " +
           shell_word(most->first + (most->first.empty() ? "[0-9]*" : "*"));
  }
  return !has_subject && strange >= 3 && strange < names.size()
             ? "if each person has a column of hand angles, list those in --wide"
             : "";
}

}  // namespace

std::vector<std::string> unlike_names(const std::vector<std::string>& names) {
  std::set<std::string> forms;
  std::vector<std::string> firsts;
  for (const std::string& name : names) {
    // Whether there is a number, and what follows it.
    const std::size_t last_digit = name.find_last_of("0123456789");
    if (forms
            .insert(last_digit == std::string::npos ? ""
                                                    : '#' + folded(name.substr(last_digit + 1)))
            .second) {
      firsts.push_back(name);
    }
  }
  return firsts;
}

std::string shape_hint(const std::vector<std::string>& names) {
  constexpr std::size_t most_compared = 2000;
  const std::string points = names.size() <= most_compared ? points_hint(names) : "";
  return points.empty() ? wide_hint(names) : points;
}

}  // namespace reachlab::study::table
