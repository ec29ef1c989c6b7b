#include "flags/flags.hpp"

#include <fmt/format.h>

#include <charconv>
#include <reachlab/core/internal/values.hpp>
#include <reachlab/core/seed.hpp>

namespace reachlab::flags {
namespace {

std::uint64_t parse_seed(const std::string& text) {
  std::uint64_t seed = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, failure] = std::from_chars(text.data(), end, seed);
  if (failure != std::errc() || stop != end) {
    throw InvalidArgument("--seed", "'" + text + "'", "a whole number from 0 to 2^64 - 1");
  }
  return seed;
}

}  // namespace

void Flags::count(const std::string& name, std::uint64_t& target, double least, double most,
                  const std::string& help) {
  option(name, "N", help, [=, &target](const std::string& text) {
    const double value = parse_number(name, text);
    check_count(name, value, least, most);
    target = static_cast<std::uint64_t>(value);
  });
}

void CommonFlags::declare(Flags& flags) {
  flags.option("--seed", "N", fmt::format("Seed of all random numbers (default {})", default_seed),
               [this](const std::string& text) { seed = parse_seed(text); });
  flags.count("--threads", threads, 1, 1024,
              "Threads to use (default: all cores); results do not depend on it");
}

}  // namespace reachlab::flags
