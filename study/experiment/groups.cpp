#include "study/experiment/groups.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <reachlab/core/checks.hpp>

#include "study/experiment/overrides.hpp"
#include "study/words.hpp"

namespace reachlab::study {
namespace {

Document without_groups(const Document& file) {
  Document plain = file;
  plain.tree.erase("group");
  return plain;
}

// An error in the changed key then names the group's line, and not the one that it replaces.
void change_key(const Document& file, const Section& table, std::vector<std::string> parts,
                const std::string& key, Document& changed) {
  parts.push_back(key);
  try {
    for (const std::string& place : set_key(changed.tree, parts, table.tree()[key])) {
      std::erase_if(changed.lines,
                    [&](const auto& line) { return line.first.starts_with(place + "."); });
      if (const auto line = file.lines.find(table.name_of(key)); line != file.lines.end()) {
        changed.lines[place] = line->second;
      }
    }
  } catch (const InvalidArgument& error) {
    table.refuse(key, fmt::format("{}: {}", table.name_of(key), error.what()));
  }
}

bool is_one_phase(const Section& phases, const std::string& key) {
  return phases.has_table(key) && !phases.tree()[key].empty() &&
         names_a_phase(key, phases.tree()[key].begin().key());
}

Document changed_for(const Document& file, const Section& group) {
  Document changed = without_groups(file);
  for (const char* const name : {"learner", "task", "phase"}) {
    const Section table = group.table(name);
    // Changes to all phases come first, so that those to one phase prevail.
    for (const auto& item : table.tree().items()) {
      if (std::string_view(name) != "phase" || !is_one_phase(table, item.key())) {
        change_key(file, table, {name}, item.key(), changed);
      }
    }
  }
  const Section phases = group.table("phase");
  for (const auto& phase : phases.tree().items()) {
    if (is_one_phase(phases, phase.key())) {
      for (const auto& item : phase.value().items()) {
        change_key(file, phases.table(phase.key()), {"phase", phase.key()}, item.key(), changed);
      }
    }
  }
  return changed;
}

using NamedDocuments = std::vector<std::pair<std::string, Document>>;

NamedDocuments documents_of(const Document& file) {
  NamedDocuments documents;
  for (const Section& group : Section(file).tables("group", most_groups)) {
    group.allow_only({"name", "learner", "task", "phase"});
    const std::string name =
        group.text("name").value_or(fmt::format("group {}", documents.size() + 1));
    if (name.empty() ||
        std::ranges::count(documents, name, &NamedDocuments::value_type::first) > 0) {
      group.refuse("name", fmt::format("{} is {}; it must not be empty, or another group's",
                                       group.name_of("name"), named(name)));
    }
    documents.emplace_back(name, changed_for(file, group));
  }
  if (documents.size() == 1) {
    documents.emplace(documents.begin(), documents[0].first == "control" ? "others" : "control",
                      without_groups(file));
  }
  return documents;
}

// A control group without a rotation would otherwise be described at another phase than the rest.
void share_headline(const NamedDocuments& documents, RunOptions options,
                    std::vector<Group>& groups) {
  const auto leader = std::ranges::find_if(
      groups, [](const Group& group) { return group.experiment.protocol->headline().perturbed; });
  const Protocol& leading =
      *(leader == groups.end() ? groups.front() : *leader).experiment.protocol;
  const Headline shared = leading.headline();
  const std::size_t phases = leading.phase_names().size();
  for (std::size_t i = 0; i < groups.size(); ++i) {
    const std::vector<std::string> names = groups[i].experiment.protocol->phase_names();
    const bool by_name = std::ranges::count(names, shared.name) == 1;
    if (groups[i].experiment.protocol->headline().name != shared.name &&
        (by_name || names.size() == phases)) {
      options.phase = by_name ? shared.name : std::to_string(shared.phase + 1);
      groups[i].experiment = read_experiment(documents[i].second, options);
    }
  }
}

// A change of the task that passes the measured phase by would make the groups look alike.
void caution_if_overridden(const Section& group, const Document& changed,
                           std::vector<std::string>& cautions) {
  const Section task = group.table("task");
  for (const auto& item : task.tree().items()) {
    std::vector<std::size_t> own;
    for (std::size_t phase = 0; phase < changed.tree["phase"].size(); ++phase) {
      if (sets_key(changed.tree["phase"][phase], item.key())) {
        own.push_back(phase + 1);
      }
    }
    if (!own.empty()) {
      cautions.push_back(
          fmt::format("task.{0} does not reach the phases that set their own ({1}); write "
                      "phase.{2}.{0} for that.",
                      item.key(), fmt::join(own, ", "), own.front()));
    }
  }
}

void add_cautions(const Document& file, const NamedDocuments& documents,
                  std::vector<Group>& groups) {
  const std::vector<Section> tables = Section(file).tables("group", most_groups);
  const std::size_t first = groups.size() - tables.size();
  const KnownModel& first_model = groups.front().experiment.protocol->model();
  for (std::size_t i = first; i < groups.size(); ++i) {
    caution_if_overridden(tables[i - first], documents[i].second, groups[i].cautions);
    if (const KnownModel& model = groups[i].experiment.protocol->model();
        model.name == first_model.name && &model != &first_model) {
      groups[i].cautions.push_back(fmt::format(
          "the keys choose {}, whereas the first group has {}.", model.title, first_model.title));
    }
  }
}

}  // namespace

std::vector<Group> read_groups(const Document& document, const RunOptions& options) {
  std::vector<Group> groups;
  if (!document.tree.contains("group")) {
    groups.push_back({.name = "", .experiment = read_experiment(document, options)});
    return groups;
  }
  const NamedDocuments documents = documents_of(document);
  for (const auto& [name, changed] : documents) {
    try {
      groups.push_back(
          {.name = name,
           .experiment = read_experiment(changed, options),
           .settings = changed.tree.dump(-1, ' ', false, Tree::error_handler_t::replace)});
    } catch (const InvalidArgument& error) {
      throw InvalidArgument(fmt::format("{} (in the group {})", error.what(), named(name)));
    }
    if (static_cast<bool>(groups.back().experiment.protocol->model().read_own_task) !=
        static_cast<bool>(groups.front().experiment.protocol->model().read_own_task)) {
      Section(document).refuse("group", "the groups' models have different tasks and measures");
    }
  }
  if (!options.phase && !document.tree.contains("headline")) {
    share_headline(documents, options, groups);
  }
  add_cautions(document, documents, groups);
  for (std::size_t i = 1; i < groups.size(); ++i) {
    groups[i].experiment.sampling.purpose += fmt::format(" group {}", i + 1);
  }
  return groups;
}

std::vector<std::string> gathered(
    const std::vector<Group>& groups,
    const std::function<std::vector<std::string>(const Protocol&)>& warnings_of) {
  std::vector<std::string> all;
  for (const Group& group : groups) {
    for (const std::string& caution : group.cautions) {
      all.push_back(fmt::format("in the group {}, {}", named(group.name), caution));
    }
    for (const std::string& warning : warnings_of(*group.experiment.protocol)) {
      const bool everywhere = std::ranges::all_of(groups, [&](const Group& other) {
        return std::ranges::count(warnings_of(*other.experiment.protocol), warning) > 0;
      });
      if (!everywhere) {
        all.push_back(fmt::format("in the group {}, {}", named(group.name), warning));
      } else if (&group == &groups.front()) {
        all.push_back(warning);
      }
    }
  }
  return all;
}

}  // namespace reachlab::study
