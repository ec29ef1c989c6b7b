#include "study/table/words.hpp"

#include <algorithm>
#include <array>
#include <boost/algorithm/string/erase.hpp>
#include <initializer_list>
#include <string>

#include "study/table/cells.hpp"

namespace reachlab::study::table {
namespace {

bool among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

std::optional<double> amount_in(std::string_view cell) {
  std::string text(cell);
  for (const char* const sign : {"$", "€", "£", "¥", "¢", "%"}) {
    boost::erase_first(text, sign);
  }
  const std::size_t end = text.find_last_of("0123456789)") + 1;
  const bool has_unit = among(
      folded(text.substr(end)),
      {"", "c", "ct", "cent", "cents", "p", "pt", "pts", "point", "points", "eur", "usd", "gbp"});
  return has_unit ? number_in(trimmed(std::string_view(text).substr(0, end))) : std::nullopt;
}

}  // namespace

std::optional<double> reward_in(std::string_view cell) {
  if (const std::optional<double> number = number_in(cell)) {
    return number;
  }
  if (const std::optional<bool> truth = truth_in(cell)) {
    return *truth ? 1 : 0;
  }
  const std::string word = folded(cell);
  if (among(word, {"hit", "success", "successful", "reward", "rewarded", "win", "won", "correct",
                   "good", "ontarget"})) {
    return 1;
  }
  if (among(word, {"miss", "missed", "nohit", "fail", "failed", "failure", "unsuccessful",
                   "noreward", "unrewarded", "notrewarded", "nonrewarded", "lose", "loss", "lost",
                   "incorrect", "wrong", "bad", "offtarget"})) {
    return 0;
  }
  return amount_in(cell);
}

std::optional<bool> clamped_in(std::string_view cell) {
  if (number_in(cell)) {
    return std::nullopt;
  }
  const std::string word = folded(cell);
  if (among(word, {"on", "clamp", "clamped", "errorclamp", "zeroclamp", "channel", "ec"})) {
    return true;
  }
  if (among(word, {"off", "noclamp", "unclamped", "notclamped", "veridical", "aligned", "normal",
                   "rotation", "rotated", "baseline", "washout", "nofb", "nofeedback"})) {
    return false;
  }
  return truth_in(cell);
}

std::optional<Visible> visible_in(std::string_view cell) {
  if (const std::optional<bool> truth = truth_in(cell)) {
    return *truth ? Visible::yes : Visible::no;
  }
  const std::string word = folded(cell);
  if (among(word,
            {"none", "off", "hidden", "invisible", "nofb", "nofeedback", "nocursor", "novision"})) {
    return Visible::no;
  }
  if (word.starts_with("online") || word.starts_with("endpoint") ||
      among(word, {"on", "visible", "shown", "cursor", "continuous", "terminal", "full",
                   "veridical", "rotated", "rotation", "clamp", "clamped"})) {
    return Visible::yes;
  }
  return word == "unknown" ? std::optional(Visible::unknown) : std::nullopt;
}

bool is_other_kind(std::string_view cell) {
  return among(folded(cell), {"proprioprobe", "aimreportonly", "other", "demo", "missing"});
}

std::optional<Mode> mode_in(std::string_view cell) {
  constexpr std::array<std::string_view, 8> names{"none",   "veridical", "rotated", "clamped",
                                                  "mirror", "gain",      "other",   "unknown"};
  const auto* const found = std::ranges::find(names, folded(cell));
  return found == names.end() ? std::nullopt
                              : std::optional(static_cast<Mode>(found - names.begin()));
}

}  // namespace reachlab::study::table
