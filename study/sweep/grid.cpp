#include "study/sweep/grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/names.hpp>
#include <reachlab/core/internal/values.hpp>

#include "study/experiment/overrides.hpp"
#include "study/words.hpp"

namespace reachlab::study {
namespace {

Varied parse_varied(const std::string& argument) {
  const std::size_t equals = argument.find('=');
  if (equals == std::string::npos || argument.find('.') > equals) {
    throw InvalidArgument("--vary", "'" + argument + "'",
                          "TABLE.KEY=VALUES, such as learner.noise=0.1:0.2:11");
  }
  Varied varied{argument.substr(0, equals), {}};
  const std::string_view values = std::string_view(argument).substr(equals + 1);
  const bool names_files = varied.key.ends_with(".schedule") || varied.key.ends_with(".from_fit");
  const auto is_word = [](std::string_view text) {
    return !text.empty() && std::isalpha(static_cast<unsigned char>(text[0])) != 0;
  };
  const bool has_words = names_files || (is_word(values) && !values.starts_with("false"));
  for (const std::string_view word : split(values, ',')) {
    if (word == "true" || word == "false") {
      varied.values.emplace_back(word == "true");
    } else if (has_words) {
      varied.values.emplace_back(word);
    } else {
      std::ranges::copy(parse_values("--vary " + varied.key, word),
                        std::back_inserter(varied.values));
    }
    check_count("the number of values of --vary " + varied.key,
                static_cast<double>(varied.values.size()), 1, most_values);
  }
  return varied;
}

void refuse_if_tasks_differ(const Varied& varied, const Models& models) {
  for (const ModelRef& model : models.all()) {
    if (model->read_own_task && varied.key == "learner.model" && varied.values.size() > 1 &&
        std::ranges::count(varied.values, Tree(model->name)) > 0) {
      throw InvalidArgument(
          fmt::format("--vary learner.model cannot mix {} with other models, whose measures differ",
                      model->name));
    }
  }
}

}  // namespace

void vary_key(Tree& tree, const std::string& key, const Tree& value) {
  const std::vector<std::string_view> words = split(key, '.');
  const std::vector<std::string> parts(words.begin(), words.end());
  try {
    if (parts.front() == "group") {
      set_group_key(tree, std::span(parts).subspan(1), value);
    } else {
      set_key(tree, parts, value);
    }
  } catch (const InvalidArgument& error) {
    const bool may_be_a_groups = tree.contains("group") && parts.front() != "group";
    throw InvalidArgument(
        fmt::format("--vary {}: {}{}", key, error.what(),
                    may_be_a_groups ? "; if a group sets it, vary group.NAME." + key : ""));
  }
}

// Such a sweep would give one answer at every point, and look like a finding.
void refuse_if_overridden(const Tree& tree, const std::string& key) {
  const std::vector<std::string_view> parts = split(key, '.');
  const std::string name(parts[1]);
  if (parts[0] == "task" && std::ranges::all_of(tree["phase"], [&](const Tree& phase) {
        return sets_key(phase, name);
      })) {
    throw InvalidArgument(fmt::format(
        "--vary {} has no effect, because every phase sets its own; vary phase.{} instead", key,
        key.substr(5)));
  }
}

bool Varied::numeric() const {
  return values.front().is_number() && std::ranges::none_of(values, &Tree::is_boolean);
}

std::string Varied::text(std::size_t value) const {
  const Tree& item = values[value];
  if (item.is_number()) {
    return to_text(item.get<double>());
  }
  return item.is_string() ? item.get<std::string>() : item.dump();
}

Grid::Grid(Document base, const std::vector<std::string>& arguments, RunOptions options)
    : base_(std::move(base)), options_(std::move(options)) {
  const std::vector<Group> groups = read_groups(base_, options_);
  sampling_ = groups.front().experiment.sampling;
  if (arguments.empty()) {
    throw InvalidArgument("name what to vary, such as --vary learner.noise=0.1:0.2:11");
  }
  auto points = static_cast<double>(groups.size());
  for (const std::string& argument : arguments) {
    Varied varied = parse_varied(argument);
    if (std::ranges::count(keys_, varied.key, &Varied::key) > 0) {
      throw InvalidArgument(fmt::format("--vary {} is given twice", varied.key));
    }
    refuse_if_overridden(base_.tree, varied.key);
    refuse_if_tasks_differ(varied, options_.models);
    points *= static_cast<double>(varied.values.size());
    check_count("the number of points in the sweep", points, 1, most_sweep_points);
    keys_.push_back(std::move(varied));
  }
  if (groups.size() > 1) {
    keys_.push_back({.key = "group"});
    std::ranges::transform(groups, std::back_inserter(keys_.back().values), &Group::name);
  }
  size_ = static_cast<std::size_t>(points);
  if (groups.size() > 1) {
    check_keys_reach_groups();
  }
  for (std::size_t point = 0; point < size_; ++point) {
    headlines_.push_back(experiment_at(point).protocol->headline());
  }
}

std::size_t Grid::stride_of(std::size_t key) const {
  std::size_t stride = 1;
  for (std::size_t later = key + 1; later < keys_.size(); ++later) {
    stride *= keys_[later].values.size();
  }
  return stride;
}

std::size_t Grid::value_at(std::size_t point, std::size_t key) const {
  return point / stride_of(key) % keys_[key].values.size();
}

// A group's rows would otherwise carry values that it never had.
void Grid::check_keys_reach_groups() const {
  const std::vector<Group> first = groups_at(0);
  for (std::size_t key = 0; key + 1 < keys_.size(); ++key) {
    const Varied& varied = keys_[key];
    if (varied.key.starts_with("group.") || varied.values.front() == varied.values.back()) {
      continue;
    }
    const std::vector<Group> last = groups_at(stride_of(key) * (varied.values.size() - 1));
    for (std::size_t group = 0; group < first.size(); ++group) {
      if (first[group].settings == last[group].settings) {
        throw InvalidArgument(
            fmt::format("--vary {0} would not reach the group {1}, which sets that itself. Vary "
                        "group.NAME.{0}, or take the key out of the group",
                        varied.key, named(first[group].name)));
      }
    }
  }
}

std::vector<Group> Grid::groups_at(std::size_t point) const {
  // The file alone is valid, so an error is the varied keys', and they have no line.
  Document document{.file = "--vary", .tree = base_.tree, .inputs = base_.inputs};
  for (std::size_t key = 0; key < keys_.size(); ++key) {
    if (keys_[key].key != "group") {
      vary_key(document.tree, keys_[key].key, keys_[key].values[value_at(point, key)]);
    }
  }
  return read_groups(document, options_);
}

CheckedExperiment Grid::experiment_at(std::size_t point) const {
  std::vector<Group> groups = groups_at(point);
  return std::move(groups[point % groups.size()].experiment);
}

}  // namespace reachlab::study
