#include "study/table/open_motor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "study/table/cells.hpp"

namespace reachlab::study::table {
namespace {

enum class Consequence { refusal, warning, note };

struct Limit {
  std::string_view column;
  bool (*applies)(std::string_view cell);
  Consequence consequence;
  std::string_view what;
  bool concerns_cursor = true;  // so it matters only where one was shown, to a model that uses it
  std::optional<Role> unless_given = {};
};

bool is_given(std::string_view cell) { return !is_missing(cell); }
bool above_zero(std::string_view cell) { return number_in(cell) > 0; }

constexpr std::array<Limit, 17> limits{{
    {"fb_mode", [](std::string_view cell) { return folded(cell) == "mirror"; },
     Consequence::refusal, "a mirror"},
    {"fb_mode", [](std::string_view cell) { return folded(cell) == "gain"; }, Consequence::refusal,
     "a gain"},
    {"fb_mode", [](std::string_view cell) { return folded(cell) == "other"; }, Consequence::refusal,
     "another mapping from the hand to the cursor"},
    {"mirror_axis_deg", is_given, Consequence::refusal, "a mirror"},
    {"gain", [](std::string_view cell) { return number_in(cell).value_or(1) != 1; },
     Consequence::refusal, "a gain"},
    {"translation_xy",
     [](std::string_view cell) {
       return cell.find_first_of("123456789") != std::string_view::npos;
     },
     Consequence::refusal, "a shifted cursor"},
    {"n_cursors", [](std::string_view cell) { return number_in(cell) > 1; }, Consequence::refusal,
     "several cursors"},
    {"fb_form", [](std::string_view cell) { return cell == "multi_cursor"; }, Consequence::refusal,
     "several cursors"},
    {"fb_form", [](std::string_view cell) { return cell == "cloud" || cell == "blur"; },
     Consequence::note, "a cloud or a blur, whose centre is taken as the cursor"},
    {"fb_delay_ms", above_zero, Consequence::note, "delayed feedback, which is taken as any other"},
    {"fb_endpoint_transform_only", [](std::string_view cell) { return truth_in(cell) == true; },
     Consequence::note,
     "a true cursor before a perturbed end point, of which only the end point counts"},
    {"cursor_extent_error",
     [](std::string_view cell) { return std::abs(number_in(cell).value_or(0)) > 0.25; },
     Consequence::note, "an error of over a quarter in extent, of which only the angle counts"},
    {"target_event", [](std::string_view cell) { return cell == "jump"; }, Consequence::warning,
     "a jump of the target whose size is not in target_jump, and which is therefore left out of "
     "the error",
     true, Role::target_jump},
    {"instr_goal", [](std::string_view cell) { return cell == "hand_to_angle"; },
     Consequence::warning, "an instructed hand angle, which the models take for learning", false},
    {"instr_strategy", [](std::string_view cell) { return cell == "given_with_angle"; },
     Consequence::warning, "an instructed aim, which the models take for learning", false},
    {"instr_strategy", [](std::string_view cell) { return cell == "remove"; }, Consequence::note,
     "an instruction to stop aiming, which the models do not follow", false},
    {"outcome_channels",
     [](std::string_view cell) { return cell.find("symbolic_error") != std::string_view::npos; },
     Consequence::warning, "an error shown as a symbol, which no model learns from", false},
}};

}  // namespace

OpenMotorLimits::OpenMotorLimits() : trials_(limits.size()) {}

void OpenMotorLimits::begin(const Layout& layout, const Columns& columns, const Options& options) {
  const auto find = [&](std::string_view name) -> std::optional<std::size_t> {
    if (name == name_of(Role::fb_mode)) {
      return columns.of[Role::fb_mode];
    }
    const std::size_t index =
        std::ranges::find(layout.names, folded(name), folded) - layout.names.begin();
    // Elsewhere a column "gain" may be anything.
    const bool meant = name != "gain" || columns.of[Role::fb_mode];
    return index < layout.names.size() && meant && !columns.ignored[index] ? std::optional(index)
                                                                           : std::nullopt;
  };
  present_.clear();
  for (std::size_t i = 0; i < limits.size(); ++i) {
    const bool matters =
        options.needs_cursor || (options.needs_reward && !limits.at(i).concerns_cursor);
    if (const std::optional<std::size_t> column = find(limits.at(i).column); column && matters) {
      present_.emplace_back(i, *column);
    }
  }
  hand_column_ = find("hand_used");
}

std::string OpenMotorLimits::see(const Row& row, const fit::Trial& trial, std::size_t person) {
  for (const auto& [index, column] : present_) {
    const Limit& limit = limits.at(index);
    const std::string_view cell = row.at(column);
    if (cell.empty() || (limit.concerns_cursor && !trial.feedback) || !limit.applies(cell) ||
        (limit.unless_given && number_in(row[*limit.unless_given]).value_or(0) != 0)) {
      continue;
    }
    if (limit.consequence == Consequence::refusal) {
      return fmt::format("{} is {}, and no model here has {}", limit.column, in_quotes(cell),
                         limit.what);
    }
    ++trials_[index];
  }
  if (const std::string_view hand = hand_column_ && trial.hand_angle ? row.at(*hand_column_) : "";
      !hand.empty()) {
    other_hand_trials_ += first_hands_.try_emplace(person, hand).first->second != hand ? 1 : 0;
  }
  return "";
}

void OpenMotorLimits::tell(TrialTable& table) const {
  for (std::size_t i = 0; i < limits.size(); ++i) {
    const Limit& limit = limits.at(i);
    if (trials_[i] > 0 && limit.consequence == Consequence::note) {
      table.notes.push_back(
          fmt::format("By {}, {} trials have {}.", limit.column, trials_[i], limit.what));
    } else if (trials_[i] > 0) {
      table.warnings.push_back(
          fmt::format("by {}, {} trials have {}", limit.column, trials_[i], limit.what));
    }
  }
  if (other_hand_trials_ > 0) {
    table.warnings.push_back(
        fmt::format("by hand_used, {} reaches are with a person's other hand, and the models have "
                    "only one; choose it with --where hand_used=right",
                    other_hand_trials_));
  }
}

}  // namespace reachlab::study::table
