#include "study/table/order.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>

#include "study/table/cells.hpp"

namespace reachlab::study::table {
namespace {

template <class List>
void rearrange(List& values, std::span<const std::size_t> order) {
  List arranged;
  for (std::size_t k = 0; k < values.size(); ++k) {
    arranged.push_back(values[order[k]]);
  }
  // A copy, which has no room to spare.
  values = List(arranged);
}

// Each block's numbers rise, and blocks come in runs: a table sorted by trial has none.
bool looks_recorded(std::span<const double> blocks, std::span<const double> numbers) {
  std::map<double, double> last_numbers;
  std::size_t runs = 0;
  for (std::size_t k = 0; k < numbers.size(); ++k) {
    const auto [last, is_new] = last_numbers.try_emplace(blocks[k], numbers[k]);
    if (!is_new && std::exchange(last->second, numbers[k]) >= numbers[k]) {
      return false;
    }
    runs += k == 0 || blocks[k] != blocks[k - 1] ? 1 : 0;
  }
  return 2 * runs <= numbers.size();
}

// Such as a 999 among numbers up to 160, which sorting would move to the end.
bool has_code(std::span<const double> numbers) {
  std::set<double> suspects;
  std::ranges::copy_if(numbers, std::inserter(suspects, suspects.end()),
                       [](double number) { return number == -1 || is_nines(number); });
  return std::ranges::any_of(suspects, [&](double suspect) {
    return std::ranges::none_of(numbers, [&](double number) {
      return number != suspect &&
             std::abs(number - suspect) < std::max(2.0, std::abs(suspect) / 10);
    });
  });
}

}  // namespace

void Blocks::add(std::string_view cell) {
  auto known = ranks_.find(cell);
  if (known == ranks_.end()) {
    known = ranks_.emplace(cell, static_cast<std::uint32_t>(ranks_.size())).first;
    numbers_.push_back(number_in(cell));
  }
  of_trial_.push_back(known->second);
}

std::vector<double> Blocks::keys() const {
  const bool numbered = std::ranges::count(numbers_, std::optional<double>()) == 0;
  std::vector<double> keys(of_trial_.size());
  std::ranges::transform(of_trial_, keys.begin(), [&](std::uint32_t rank) {
    return numbered ? numbers_[rank].value_or(0) : rank;
  });
  return keys;
}

bool Blocks::sorted_as_text() const {
  return std::ranges::count(numbers_, std::optional<double>()) == 0 && ranks_.size() >= 10 &&
         std::ranges::is_sorted(ranks_, {}, [](const auto& block) { return block.second; });
}

Order put_in_order(Person& person, const Blocks& blocks, bool sort_blocks) {
  const std::vector<double>& numbers = person.numbers;
  // A fraction may be a thousand whose digits were grouped, and would be sorted among the ones.
  if (!std::ranges::all_of(numbers, [](double number) { return number == std::floor(number); })) {
    return Order::unnumbered;
  }
  if (std::ranges::adjacent_find(numbers, std::greater_equal()) == numbers.end()) {
    return Order::as_numbered;
  }
  if (has_code(numbers)) {
    return Order::unnumbered;
  }
  const std::vector<double> keys =
      blocks.size() == numbers.size() ? blocks.keys() : std::vector<double>(numbers.size());
  std::vector<std::size_t> order(numbers.size());
  std::iota(order.begin(), order.end(), 0);
  for (const bool by_block : {false, true}) {
    const auto key = [&](std::size_t k) { return std::pair(by_block ? keys[k] : 0, numbers[k]); };
    std::ranges::sort(order, {}, key);
    if (std::ranges::adjacent_find(order, {}, key) != order.end()) {
      continue;
    }
    if (std::ranges::is_sorted(order)) {
      return Order::as_numbered;
    }
    if (by_block && !sort_blocks && !blocks.sorted_as_text() && looks_recorded(keys, numbers)) {
      return Order::blocks_as_in_file;
    }
    rearrange(person.trials, order);
    rearrange(person.numbers, order);
    rearrange(person.places, order);
    rearrange(person.extras, order);
    return by_block ? Order::sorted_by_block : Order::sorted;
  }
  return Order::repeating;
}

}  // namespace reachlab::study::table
