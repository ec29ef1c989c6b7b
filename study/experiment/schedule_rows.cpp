#include "study/experiment/schedule_rows.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <reachlab/core/internal/names.hpp>
#include <utility>

#include "study/table/cells.hpp"
#include "study/table/words.hpp"
#include "study/text_file.hpp"

namespace reachlab::study {
namespace {

constexpr std::size_t most_schedule_bytes = std::size_t{1} << 30;

// In the order of ScheduleRows::Column.
const std::vector<std::string> schedule_columns{
    "subject",      "block",      "trial",       "phase",         "target_angle",
    "rotation",     "clamp",      "clamped",     "fb_visible",    "feedback",
    "reward",       "break",      "target_size", "target_radius", "reward_halfwidth_deg",
    "target_shape", "trial_kind", "group"};

// What a table of results has beside its schedule.
bool is_a_result(const std::string& name) {
  constexpr std::array<std::string_view, 5> results{"", "handangle", "error", "noiselesserror",
                                                    "cursorerror"};
  return std::ranges::count(results, name) > 0;
}

}  // namespace

ScheduleRows::ScheduleRows(const std::filesystem::path& file, const HeldFiles& held,
                           std::vector<std::string>& warnings)
    : document_(std::move(
          table::documents_in(file.string(), read_bytes(file, most_schedule_bytes, held), {})
              .front())),
      layout_(table::layout_of(document_.text, {}, document_.separator)) {
  if (layout_.names.empty()) {
    throw InvalidArgument(document_.name +
                          " is empty; it must have a header and a row for each trial");
  }
  rewind();
  place_columns(warnings);
}

void ScheduleRows::place_columns(std::vector<std::string>& warnings) {
  std::vector<std::string> unknown;
  for (std::size_t place = 0; place < layout_.names.size(); ++place) {
    const std::string& name = layout_.names[place];
    const std::string plain = table::folded(name);
    const auto known = std::ranges::find(schedule_columns, plain, table::folded);
    if (known == schedule_columns.end()) {
      if (!is_a_result(plain)) {
        unknown.push_back(name);
      }
    } else if (std::exchange(places_.at(known - schedule_columns.begin()), place)) {
      refuse(fmt::format("two columns are named {}; there must be one at most", *known));
    }
  }
  const std::string names = fmt::format("{}", fmt::join(schedule_columns, ", "));
  if (std::ranges::none_of(places_, [](const auto& place) { return place.has_value(); })) {
    refuse(fmt::format("the header has {}; it must name some of {}",
                       table::listed(layout_.names, 6), names));
  }
  if (!unknown.empty()) {
    warnings.push_back(fmt::format("{}: no use is made of {}. A schedule's columns are {}.",
                                   document_.name, table::listed(unknown, 6), names));
  }
}

void ScheduleRows::rewind() {
  records_ = table::Records(document_.text, layout_.separator);
  for (std::size_t row = 0; row <= layout_.rows_above; ++row) {
    records_.next();
  }
}

bool ScheduleRows::next() {
  if (!records_.next()) {
    return false;
  }
  // A row that was cut short would otherwise pass for one without a clamp.
  const std::size_t named = layout_.names.size() - (layout_.names.back().empty() ? 1 : 0);
  if (records_.filled() > layout_.names.size() ||
      (records_.cells().size() < named && !document_.separator)) {
    refuse(fmt::format("the row has {}; it must have the header's {}",
                       counted(records_.cells().size(), "cell"), named));
  }
  return true;
}

std::string_view ScheduleRows::text(Column column) const {
  const std::vector<std::string_view>& cells = records_.cells();
  const std::size_t place = places_[column].value_or(cells.size());
  return place < cells.size() ? cells[place] : "";
}

std::string_view ScheduleRows::cell(Column column) const {
  return table::is_missing(text(column)) ? "" : text(column);
}

std::optional<double> ScheduleRows::number(Column column, double least, double most) const {
  const std::string_view text = cell(column);
  const std::optional<double> value = text.empty() ? std::nullopt : table::number_in(text);
  if (!text.empty() && !(value >= least && value <= most)) {
    refuse(column, fmt::format("a number from {} to {}", to_text(least), to_text(most)));
  }
  return value;
}

std::optional<bool> ScheduleRows::shown(Column column) const {
  if (!has(column)) {
    return std::nullopt;
  }
  const std::optional<table::Visible> visible = table::visible_in(text(column));
  // Such a word says more than that the cursor is shown, and the rest would be lost.
  if (const std::string word = table::folded(text(column));
      word.starts_with("clamp") || word == "veridical") {
    refuse(column, "1 or 0; what the cursor does goes in the columns 'clamp' and 'rotation'");
  }
  if (!visible || *visible == table::Visible::unknown) {
    refuse(column, "1 or 0, true or false, or a word such as endpoint or none");
  }
  return *visible == table::Visible::yes;
}

std::optional<bool> ScheduleRows::is_clamped(Column column) const {
  const std::string_view text = cell(column);
  const std::optional<bool> truth = table::truth_in(text);
  return truth || text.empty() ? truth.value_or(false) : table::clamped_in(text);
}

void ScheduleRows::refuse(Column column, std::string_view rule) const {
  refuse(InvalidArgument(schedule_columns[column],
                         text(column).empty() ? "empty" : table::in_quotes(text(column)), rule)
             .what());
}

void ScheduleRows::refuse(const std::string& message) const {
  throw InvalidArgument(fmt::format("{}:{}: {}", document_.name, records_.line(), message));
}

}  // namespace reachlab::study
