#include <reachlab/verify/catalogue.hpp>

#include <algorithm>
#include <reachlab/core/internal/names.hpp>
#include <tuple>

#include "verify/conclusions.hpp"
#include "verify/records.hpp"

namespace reachlab::verify {
namespace {

// Ids become the names of files, and anchors on pages.
bool is_plain_name(std::string_view name) {
  return !name.empty() &&
         name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") == std::string_view::npos;
}

void check_id(bool good, std::string_view what, const std::string& id, std::string_view rule) {
  if (!good) {
    throw InvalidArgument(what, "'" + id + "'", rule);
  }
}

}  // namespace

void Catalogue::add_paper(Paper paper) {
  check_id(is_plain_name(paper.id), "a paper's id", paper.id, "small letters, digits and dashes");
  check_id(std::ranges::count(papers_, paper.id, &Paper::id) == 0, "a paper's id", paper.id,
           "one that no other paper has");
  for (const Group& group : paper.groups) {
    check_id(std::ranges::count(groups_, group.name, &Group::name) == 0, "a paper's group",
             group.name, "one that the catalogue does not have yet");
  }
  groups_.insert(groups_.end(), paper.groups.begin(), paper.groups.end());
  papers_.push_back(std::make_shared<const Paper>(std::move(paper)));
}

void Catalogue::add(Claim claim) {
  const std::size_t dot = claim.id.find('.');
  check_id(dot != std::string::npos && is_plain_name(claim.group()) &&
               is_plain_name(claim.id.substr(dot + 1)),
           "a claim's id", claim.id,
           "GROUP.NAME in small letters, digits and dashes, such as mine.first-reward");
  check_id(std::ranges::count(claims_, claim.id, &Claim::id) == 0, "a claim's id", claim.id,
           "one that no other claim has");
  check_count("the number of points of " + claim.id, static_cast<double>(claim.grid.size()), 1);
  claim.title = claim.title.empty() ? claim.id : claim.title;
  claim.paper = paper_for(claim.group());
  if (claim.published() && !claim.record) {
    claim.record = find_record(claim.paper->records, claim.id);
  }
  claims_.push_back(std::make_shared<const Claim>(std::move(claim)));
}

std::shared_ptr<const Paper> Catalogue::paper_for(const std::string& group) {
  for (const std::shared_ptr<const Paper>& paper : papers_) {
    if (std::ranges::count(paper->groups, group, &Group::name) > 0) {
      return paper;
    }
  }
  if (std::ranges::count(groups_, group, &Group::name) == 0) {
    groups_.push_back({.name = group, .title = group});
  }
  if (std::ranges::count(papers_, own_page, &Paper::id) == 0) {
    add_paper({.id = own_page, .name = "Own claims"});
  }
  return *std::ranges::find(papers_, own_page, &Paper::id);
}

std::vector<const Paper*> Catalogue::papers() const {
  std::vector<const Paper*> all(papers_.size());
  std::ranges::transform(papers_, all.begin(), [](const auto& paper) { return paper.get(); });
  return all;
}

std::vector<const Claim*> Catalogue::claims() const {
  std::vector<const Claim*> all(claims_.size());
  std::ranges::transform(claims_, all.begin(), [](const auto& claim) { return claim.get(); });
  std::ranges::sort(all, {}, [&](const Claim* claim) {
    return std::tuple(std::ranges::find(groups_, claim->group(), &Group::name), claim->published(),
                      std::string_view(claim->id));
  });
  return all;
}

std::vector<const Claim*> Catalogue::select(const std::vector<std::string>& names) const {
  std::vector<const Claim*> chosen = claims();
  std::vector<std::string> known{"all"};
  std::ranges::transform(groups_, std::back_inserter(known), &Group::name);
  std::ranges::transform(chosen, std::back_inserter(known), &Claim::id);
  for (const std::string& name : names) {
    if (std::ranges::count(known, name) == 0) {
      refuse_unknown("claim or group", name, known);
    }
  }
  std::erase_if(chosen, [&](const Claim* claim) {
    return std::ranges::none_of(names, [&](const std::string& name) {
      return name == "all" || name == claim->id || name == claim->group();
    });
  });
  return chosen;
}

}  // namespace reachlab::verify
