#include "study/table/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <reachlab/core/angles.hpp>
#include <reachlab/core/checks.hpp>
#include <set>

#include "study/table/cells.hpp"
#include "study/table/collector.hpp"
#include "study/table/documents.hpp"
#include "study/text_file.hpp"

namespace reachlab::study::table {
namespace {

std::string stem_of(const std::string& file) { return std::filesystem::path(file).stem().string(); }

}  // namespace

std::vector<fit::Trial> Person::trials_to_fit() const {
  std::vector<fit::Trial> seen = trials;
  for (std::size_t k = 0; k < extras.size(); ++k) {
    if (const std::optional<double> hand = seen[k].hand_angle;
        hand && extras[k].hand_to_cursor != 0) {
      // Wrapped as a whole, since the models add the two without wrapping.
      seen[k].rotation = wrap_degrees(*hand + extras[k].hand_to_cursor + seen[k].rotation) - *hand;
    }
  }
  return seen;
}

std::vector<std::optional<fit::HandRange>> Person::reward_zones() const {
  std::vector<std::optional<fit::HandRange>> zones;
  for (std::size_t k = 0; k < extras.size(); ++k) {
    const Extras& each = extras[k];
    // A zone for a clamped cursor says nothing about the hand.
    if (!std::isnan(each.zone_halfwidth) && (each.zone_is_on_hand || !trials[k].clamp)) {
      const double centre = each.zone_centre - (each.zone_is_on_hand ? 0 : trials[k].rotation);
      zones.resize(extras.size());
      zones[k] = {centre - each.zone_halfwidth, centre + each.zone_halfwidth};
    }
  }
  return zones;
}

void TrialTable::warn_once(const std::string& warning) {
  if (std::ranges::count(warnings, warning) == 0) {
    warnings.push_back(warning);
  }
}

std::pair<std::string_view, std::size_t> TrialTable::file_and_line(Place place) const {
  const auto next =
      std::ranges::lower_bound(files, place, {}, [](const auto& file) { return file.first; });
  const auto& [start, name] = next == files.begin() ? files.front() : *std::prev(next);
  return {name, place - start};
}

std::string TrialTable::places_text(std::vector<Place> places) const {
  constexpr std::size_t most_listed = 12;
  std::ranges::sort(places);
  places.erase(std::unique(places.begin(), places.end()), places.end());
  std::string text;
  std::string_view last_file;
  for (std::size_t i = 0; i < std::min(places.size(), most_listed); ++i) {
    const auto [file, line] = file_and_line(places[i]);
    const bool several = i + 1 < places.size() && file_and_line(places[i + 1]).first == file;
    text += i == 0 ? "" : ", ";
    text += file == last_file ? fmt::to_string(line)
                              : fmt::format("{} line{} {}", file, several ? "s" : "", line);
    last_file = file;
  }
  return places.size() > most_listed
             ? fmt::format("{} and {} more", text, places.size() - most_listed)
             : text;
}

std::string people_text(std::size_t count) {
  return fmt::format("{} {}", count, count == 1 ? "person" : "people");
}

TrialTable read_table(std::span<const std::string> files, const Options& options,
                      const HeldFiles& held) {
  std::set<std::string> stems;
  std::set<std::filesystem::path> paths;
  for (const std::string& file : files) {
    stems.insert(stem_of(file));
    if (!paths.insert(std::filesystem::path(file).lexically_normal()).second) {
      throw InvalidArgument(file + " is named twice; name each file once");
    }
  }
  Collector collector(options);
  bool guessed = false;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  for (const std::string& file : files) {
    const std::vector<TableDocument> documents =
        documents_in(file, read_bytes(file, most_file_bytes, held), options);
    const std::string owner = as_utf8(stems.size() == files.size() ? stem_of(file) : file);
    for (const TableDocument& each : documents) {
      guessed = guessed || each.guessed_encoding;
      notes.insert(notes.end(), each.notes.begin(), each.notes.end());
      warnings.insert(warnings.end(), each.warnings.begin(), each.warnings.end());
      const std::string part = files.size() > 1 ? owner + '/' + each.part : each.part;
      collector.add_file({each.name, each.text, each.separator},
                         documents.size() > 1 ? part : owner);
    }
  }
  TrialTable table = std::move(collector).finish();
  table.notes.insert(table.notes.begin(), notes.begin(), notes.end());
  table.warnings.insert(table.warnings.begin(), warnings.begin(), warnings.end());
  const auto beyond_ascii = [](const Person& person) {
    return std::ranges::any_of(person.name, [](unsigned char byte) { return byte >= 0x80; });
  };
  if (const auto odd = std::ranges::find_if(table.people, beyond_ascii);
      guessed && odd != table.people.end()) {
    table.warnings.push_back(fmt::format(
        "the text is not Unicode and was read as Windows-1252; if {} is misspelt, give --encoding",
        in_quotes(odd->name)));
  }
  return table;
}

TrialTable parse_table(const Source& source, const Options& options) {
  Collector collector(options);
  collector.add_file(source, stem_of(source.name));
  return std::move(collector).finish();
}

}  // namespace reachlab::study::table
