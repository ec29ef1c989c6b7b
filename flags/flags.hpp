#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "verify/given.hpp"

// What each command can be asked. The programs fill these flags from the command line and Python
// fills them from keywords, so both have the same defaults, checks and messages.
namespace reachlab::flags {

/// Where flags are declared. Values arrive as text and go through our own checks, so that every
/// message has the same shape. Targets must outlive it.
class Flags {
 public:
  virtual ~Flags() = default;

  virtual void toggle(const std::string& name, bool& target, const std::string& help) = 0;
  virtual void option(const std::string& name, const std::string& value_name,
                      const std::string& help,
                      const std::function<void(const std::string&)>& take) = 0;
  /// An option that may be given several times.
  virtual void repeated(const std::string& name, const std::string& value_name,
                        std::vector<std::string>& target, const std::string& help) = 0;
  /// A flag for each of the papers' parameters.
  virtual void parameters(verify::Given& given, std::span<const verify::ParameterSet> sets) = 0;

  void count(const std::string& name, std::uint64_t& target, double least, double most,
             const std::string& help);
};

/// Those of every command.
struct CommonFlags {
  std::optional<std::uint64_t> seed;
  std::uint64_t threads = 0;  ///< 0 for all cores

  void declare(Flags& flags);
};

}  // namespace reachlab::flags
