#include "lab/table/order.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace reachlab::lab::table {
namespace {

template <class T>
void rearrange(std::vector<T>& values, std::span<const std::size_t> order) {
  std::vector<T> arranged(values.size());
  std::ranges::transform(order, arranged.begin(), [&](std::size_t from) { return values[from]; });
  values = std::move(arranged);
}

}  // namespace

Order put_in_order(Person& person, std::span<const double> blocks) {
  const std::vector<double>& numbers = person.numbers;
  // A fraction may be a thousand whose digits were grouped, and would be sorted among the ones.
  if (!std::ranges::all_of(numbers, [](double number) { return number == std::floor(number); })) {
    return Order::unnumbered;
  }
  if (std::ranges::adjacent_find(numbers, std::greater_equal()) == numbers.end()) {
    return Order::as_numbered;
  }
  std::vector<std::size_t> order(numbers.size());
  std::iota(order.begin(), order.end(), 0);
  for (const bool by_block : {false, true}) {
    const auto key = [&](std::size_t k) {
      return std::pair(by_block && !blocks.empty() ? blocks[k] : 0, numbers[k]);
    };
    std::ranges::sort(order, {}, key);
    if (std::ranges::adjacent_find(order, {}, key) != order.end()) {
      continue;
    }
    if (std::ranges::is_sorted(order)) {
      return Order::as_numbered;
    }
    rearrange(person.trials, order);
    rearrange(person.numbers, order);
    return Order::sorted;
  }
  return Order::repeating;
}

}  // namespace reachlab::lab::table
