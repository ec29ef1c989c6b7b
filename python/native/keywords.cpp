#include "python/native/keywords.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <reachlab/core/internal/names.hpp>

namespace reachlab::python {

using Items = std::vector<std::string>;

void KeywordFlags::toggle(const std::string& name, bool& target, const std::string& help) {
  option(name, "", help, [name, &target](const std::string& text) {
    if (text != "true" && text != "false") {
      throw InvalidArgument(name, "'" + text + "'", "True or False");
    }
    target = text == "true";
  });
}

void KeywordFlags::option(const std::string& name, const std::string& /*value_name*/,
                          const std::string& /*help*/,
                          const std::function<void(const std::string&)>& take) {
  takers_.try_emplace(name,
                      [take](const Items& items) { take(fmt::to_string(fmt::join(items, ","))); });
}

void KeywordFlags::repeated(const std::string& name, const std::string& /*value_name*/,
                            std::vector<std::string>& target, const std::string& /*help*/) {
  takers_.try_emplace(name, [&target](const Items& items) {
    target.insert(target.end(), items.begin(), items.end());
  });
}

void KeywordFlags::parameters(verify::Given& given, std::span<const verify::ParameterSet> sets) {
  for (const verify::ParameterSet& set : sets) {
    for (const verify::Input& parameter : set.parameters) {
      const auto take = [&given, parameter](const std::string& text) {
        add_given(given, parameter, text);
      };
      option(parameter->flag(), "", "", take);
      if (!parameter->alias.empty()) {
        option("--" + parameter->alias, "", "", take);
      }
    }
  }
}

Keywords KeywordFlags::fill_known(const Keywords& keywords) const {
  Keywords unknown;
  for (const auto& [name, items] : keywords) {
    if (const auto found = takers_.find(name); found != takers_.end()) {
      found->second(items);
    } else {
      unknown.emplace_back(name, items);
    }
  }
  return unknown;
}

void KeywordFlags::fill(const Keywords& keywords) const {
  if (const Keywords unknown = fill_known(keywords); !unknown.empty()) {
    std::vector<std::string> known;
    std::ranges::transform(takers_, std::back_inserter(known),
                           [](const auto& each) { return each.first; });
    refuse_unknown("flag", unknown.front().first, known);
  }
}

}  // namespace reachlab::python
