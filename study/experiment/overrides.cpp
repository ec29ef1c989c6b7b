#include "study/experiment/overrides.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/names.hpp>
#include <reachlab/core/internal/values.hpp>

#include "study/experiment/task.hpp"

namespace reachlab::study {
namespace {

using KeyParts = std::span<const std::string>;

bool is_position(std::string_view part) {
  return !part.empty() && std::isdigit(static_cast<unsigned char>(part[0])) != 0;
}

std::size_t position_in(const Tree& list, const std::string& part, std::string_view what) {
  const double number = parse_number(what, part);
  check_count(what, number, 1, static_cast<double>(list.size()));
  return static_cast<std::size_t>(number) - 1;
}

// Those that a number or a name picks from a list of tables.
std::vector<std::size_t> picked_by(const Tree& tables, const std::string& part,
                                   std::string_view what) {
  std::vector<std::size_t> picked;
  for (std::size_t i = 0; i < tables.size(); ++i) {
    if (tables[i].is_object() && tables[i].value("name", Tree()) == part) {
      picked.push_back(i);
    }
  }
  return picked.empty() && is_position(part) ? std::vector{position_in(tables, part, what)}
                                             : picked;
}

void set_in(Tree& table, KeyParts parts, const Tree& value, const std::string& path,
            std::vector<std::string>& places) {
  const std::string& name = parts.front();
  const std::string place = path + "." + name;
  if (!table.is_object() && !(table.is_array() && is_position(name))) {
    throw InvalidArgument(fmt::format("{} is not a table, a ramp or a list in the file", path));
  }
  if (table.is_object()) {
    drop_twin(table, name);
  }
  Tree& entry =
      table.is_array() ? table[position_in(table, name, "the entry of " + path)] : table[name];
  if (parts.size() > 1) {
    set_in(entry, parts.subspan(1), value, place, places);
  } else if (value.is_object() && !value.empty() &&
             (entry.is_object() || (entry.is_array() && is_position(value.begin().key())))) {
    for (const auto& item : value.items()) {
      set_in(entry, std::array{item.key()}, item.value(), place, places);
    }
  } else {
    entry = value;
    places.push_back(place);
  }
}

}  // namespace

bool names_a_phase(std::string_view first, std::string_view second) {
  constexpr std::array<std::string_view, 6> of_a_ramp{"from",  "to",           "step",
                                                      "every", "reward_level", "averaging_rate"};
  return std::ranges::count(task_keys(), first) == 0 ||
         (std::ranges::count(of_a_ramp, second) == 0 && !is_position(second));
}

void drop_twin(Tree& table, const std::string& key) {
  if (key == "target_size" || key == "target_radius") {
    table.erase(key == "target_size" ? "target_radius" : "target_size");
  }
  table.erase(key.ends_with("_deg") ? key.substr(0, key.size() - 4) : key + "_deg");
}

bool sets_key(Tree table, const std::string& key) {
  const std::size_t keys = table.size();
  drop_twin(table, key);
  return table.contains(key) || table.size() < keys;
}

std::vector<std::string> set_key(Tree& experiment, KeyParts parts, const Tree& value) {
  const std::string& table = parts.front();
  parts = parts.subspan(1);
  std::vector<std::string> places;
  if (table == "learner" || table == "task") {
    experiment.emplace(table, Tree::object());
    set_in(experiment[table], parts, value, table, places);
    return places;
  }
  if (table != "phase") {
    refuse_unknown("table", table, {"learner", "task", "phase"});
  }
  Tree& phases = experiment["phase"];
  if (!phases.is_array()) {
    throw InvalidArgument("the file has no [[phase]] tables");
  }
  std::vector<std::size_t> picked;
  if (parts.size() > 1 && names_a_phase(parts[0], parts[1])) {
    picked = picked_by(phases, parts[0], "the phase's number");
    if (picked.empty()) {
      throw InvalidArgument(
          fmt::format("no [[phase]] is named '{}'; the phases of a schedule's table cannot be "
                      "changed one by one",
                      parts[0]));
    }
  }
  for (std::size_t phase = 0; phase < phases.size(); ++phase) {
    if (picked.empty() || std::ranges::count(picked, phase) > 0) {
      set_in(phases[phase], parts.subspan(picked.empty() ? 0 : 1), value,
             fmt::format("phase.{}", phase + 1), places);
    }
  }
  return places;
}

void set_group_key(Tree& experiment, KeyParts parts, const Tree& value) {
  const std::vector<std::size_t> picked =
      experiment.contains("group") && parts.size() > 2
          ? picked_by(experiment["group"], parts[0], "the group's number")
          : std::vector<std::size_t>();
  if (picked.empty()) {
    throw InvalidArgument(
        "it must name a [[group]] table of the file and then a key, as group.1.learner.noise does");
  }
  Tree* table = &experiment["group"][picked.front()];
  for (parts = parts.subspan(1); parts.size() > 1; parts = parts.subspan(1)) {
    table->emplace(parts.front(), Tree::object());
    if (!(*table)[parts.front()].is_object()) {
      break;
    }
    table = &(*table)[parts.front()];
  }
  std::vector<std::string> places;
  set_in(*table, parts, value, "group", places);
}

}  // namespace reachlab::study
