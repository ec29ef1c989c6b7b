#include "study/experiment/document.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <toml++/toml.h>

#include <algorithm>
#include <cmath>
#include <reachlab/core/checks.hpp>
#include <reachlab/core/internal/names.hpp>
#include <reachlab/core/internal/values.hpp>
#include <reachlab/study/experiment.hpp>

#include "study/experiment/input_files.hpp"
#include "study/text_file.hpp"

namespace reachlab::study {
namespace {

constexpr std::size_t deepest = 8;

Tree tree_of(const toml::node& node, const std::string& path, std::size_t depth,
             Document& document) {
  document.lines[path] = node.source().begin.line;
  if (depth > deepest) {
    throw InvalidArgument(fmt::format("{}:{}: tables nest more than {} deep", document.file,
                                      document.lines[path], deepest));
  }
  const std::string prefix = path.empty() ? "" : path + ".";
  if (const toml::table* const table = node.as_table()) {
    Tree object = Tree::object();
    for (const auto& [key, value] : *table) {
      const std::string name(key.str());
      object[name] = tree_of(value, prefix + name, depth + 1, document);
    }
    return object;
  }
  if (const toml::array* const array = node.as_array()) {
    Tree items = Tree::array();
    for (const toml::node& item : *array) {
      items.push_back(
          tree_of(item, prefix + std::to_string(items.size() + 1), depth + 1, document));
    }
    return items;
  }
  if (node.is_number()) {
    return node.is_integer() ? static_cast<double>(node.as_integer()->get())
                             : node.as_floating_point()->get();
  }
  if (node.is_boolean()) {
    return node.as_boolean()->get();
  }
  return node.is_string() ? Tree(node.as_string()->get()) : Tree();
}

// By its first entry; Section::numbers checks the others.
bool is_list_of_numbers(const Tree& value) {
  return value.is_array() && !value.empty() && value.front().is_number();
}

std::string shown(const Tree& value) {
  if (value.is_number()) {
    return to_text(value.get<double>());
  }
  if (value.is_structured()) {
    return value.is_array() ? "a list" : "a table";
  }
  return value.is_null() ? "a date or a time"
                         : value.dump(-1, ' ', false, Tree::error_handler_t::replace);
}

}  // namespace

ExperimentFile read_experiment_file(const std::filesystem::path& path) {
  return {.name = path.string(), .text = read_text_file(path, 1 << 20).text};
}

Document parse_document(std::string file, std::string text, HeldFiles held) {
  Document document{std::move(file), std::move(text)};
  document.inputs = std::make_shared<InputFiles>(document.file, std::move(held));
  // The parser recurses once for each part of a dotted key.
  for (const std::string_view line : split(document.text, '\n')) {
    if (std::ranges::count(line.substr(0, line.find_first_of("=#")), '.') > 2000) {
      throw InvalidArgument(fmt::format("{}: a key has too many parts", document.file));
    }
  }
  try {
    document.tree = tree_of(toml::parse(document.text), "", 0, document);
  } catch (const toml::parse_error& error) {
    throw InvalidArgument(fmt::format("{}:{}: not valid TOML: {}", document.file,
                                      error.source().begin.line, error.description()));
  }
  return document;
}

void Section::refuse(const std::string& key, const std::string& message) const {
  auto line = document_->lines.find(name_of(key));
  if (line == document_->lines.end()) {
    line = document_->lines.find(path_);
  }
  throw InvalidArgument(line == document_->lines.end()
                            ? fmt::format("{}: {}", document_->file, message)
                            : fmt::format("{}:{}: {}", document_->file, line->second, message));
}

void Section::allow_only(const std::vector<std::string>& keys) const {
  for (const auto& item : table_->items()) {
    if (std::ranges::count(keys, item.key()) == 0) {
      refuse(item.key(), fmt::format("unknown key '{}'; did you mean '{}'?", name_of(item.key()),
                                     nearest(item.key(), keys)));
    }
  }
}

void Section::allow_one_of(const std::string& key, const std::string& other) const {
  if (has(key) && has(other)) {
    refuse(other, fmt::format("{} and {} set the same thing; give only one", name_of(key),
                              name_of(other)));
  }
}

const Tree* Section::find(const std::string& key, bool (Tree::*is_right)() const noexcept,
                          std::string_view kind) const {
  if (!has(key)) {
    return nullptr;
  }
  const Tree& value = table_->at(key);
  if (!(value.*is_right)()) {
    refuse(key, InvalidArgument(name_of(key), shown(value), kind).what());
  }
  return &value;
}

std::optional<double> Section::number(const std::string& key, const Check& check) const {
  const Tree* const value = find(key, &Tree::is_number, "a number");
  if (value == nullptr) {
    return std::nullopt;
  }
  try {
    check(name_of(key), value->get<double>());
  } catch (const InvalidArgument& error) {
    refuse(key, error.what());
  }
  return value->get<double>();
}

double Section::required_number(const std::string& key, const Check& check) const {
  if (!has(key)) {
    refuse(key, fmt::format("{} is missing", name_of(key)));
  }
  return *number(key, check);
}

const Tree* Section::list(const std::string& key, std::size_t most, std::string_view kind) const {
  const Tree* const items = find(key, &Tree::is_array, kind);
  if (items != nullptr && (items->empty() || items->size() > most)) {
    refuse(key, fmt::format("{} has {} entries; it must have from 1 to {}", name_of(key),
                            items->size(), most));
  }
  return items;
}

std::optional<std::vector<double>> Section::numbers(const std::string& key,
                                                    std::size_t most) const {
  const Tree* const items = list(key, most, "a list of numbers, such as [0, 180]");
  if (items == nullptr) {
    return std::nullopt;
  }
  for (const Tree& item : *items) {
    if (!item.is_number() || !std::isfinite(item.get<double>())) {
      refuse(key,
             fmt::format("{} holds {}; it must hold finite numbers", name_of(key), shown(item)));
    }
  }
  return items->get<std::vector<double>>();
}

void Section::for_each_in(
    const std::string& key, std::size_t most,
    const std::function<void(const Section&, const std::string&)>& take) const {
  const Tree* const items = list(key, most, "a list");
  for (std::size_t i = 0; items != nullptr && i < items->size(); ++i) {
    const std::string number = std::to_string(i + 1);
    const Tree entry{{number, (*items)[i]}};
    take({*document_, entry, name_of(key)}, number);
  }
}

std::optional<bool> Section::truth(const std::string& key) const {
  const Tree* const value = find(key, &Tree::is_boolean, "true or false");
  return value != nullptr ? std::optional(value->get<bool>()) : std::nullopt;
}

std::optional<std::string> Section::text(const std::string& key) const {
  const Tree* const value = find(key, &Tree::is_string, "text in quotes");
  return value != nullptr ? std::optional(value->get<std::string>()) : std::nullopt;
}

std::optional<std::size_t> Section::position_among(const std::string& key,
                                                   const std::vector<std::string>& names) const {
  if (!has(key)) {
    return std::nullopt;
  }
  const Tree& value = table_->at(key);
  const auto found =
      value.is_string() ? std::ranges::find(names, value.get<std::string>()) : names.end();
  if (found == names.end()) {
    refuse(key, InvalidArgument(name_of(key), shown(value),
                                fmt::format("one of \"{}\"", fmt::join(names, "\", \"")))
                    .what());
  }
  return found - names.begin();
}

std::vector<Tree> Section::for_each_entry(std::size_t most) const {
  std::size_t count = 1;
  std::string first;
  for (const auto& item : table_->items()) {
    if (is_list_of_numbers(item.value())) {
      const std::size_t size = numbers(item.key(), most)->size();
      if (!first.empty() && size != count) {
        refuse(
            item.key(),
            fmt::format("{} has {} entries and {} has {}; each list must have one for each person",
                        name_of(item.key()), size, name_of(first), count));
      }
      count = size;
      first = item.key();
    }
  }
  std::vector<Tree> entries(count, Tree::object());
  for (const auto& item : table_->items()) {
    for (std::size_t entry = 0; entry < count; ++entry) {
      entries[entry][item.key()] =
          is_list_of_numbers(item.value()) ? item.value()[entry] : item.value();
    }
  }
  return entries;
}

Section Section::table(const std::string& key) const {
  static const Tree nothing = Tree::object();
  const Tree* const value = find(key, &Tree::is_object, fmt::format("a table, [{}]", key));
  return {*document_, value != nullptr ? *value : nothing, name_of(key)};
}

std::vector<Section> Section::tables(const std::string& key, std::size_t most) const {
  const std::string kind = fmt::format("written [[{}]], with double brackets", key);
  const Tree* const list = find(key, &Tree::is_array, kind);
  if (list == nullptr || list->empty() || list->size() > most) {
    refuse(key, fmt::format("there are {} [[{}]] tables; there must be from 1 to {}",
                            list == nullptr ? 0 : list->size(), key, most));
  }
  std::vector<Section> sections;
  for (const Tree& item : *list) {
    if (!item.is_object()) {
      refuse(key, InvalidArgument(name_of(key), "a list of values", kind).what());
    }
    sections.push_back({*document_, item, fmt::format("{}.{}", name_of(key), sections.size() + 1)});
  }
  return sections;
}

Check between(double least, double most) {
  return [=](std::string_view what, double value) { check_between(what, value, least, most); };
}

Check whole(double least, double most) {
  return [=](std::string_view what, double value) { check_count(what, value, least, most); };
}

}  // namespace reachlab::study
