#pragma once

#include <map>

#include "flags/flags.hpp"

namespace reachlab::python {

/// Flags such as "--noise", each with the items of its value as text.
using Keywords = std::vector<std::pair<std::string, std::vector<std::string>>>;

/// A command's flags, filled from a Python call.
class KeywordFlags final : public flags::Flags {
 public:
  void toggle(const std::string& name, bool& target, const std::string& help) override;
  void option(const std::string& name, const std::string& value_name, const std::string& help,
              const std::function<void(const std::string&)>& take) override;
  void repeated(const std::string& name, const std::string& value_name,
                std::vector<std::string>& target, const std::string& help) override;
  void parameters(verify::Given& given, std::span<const verify::ParameterSet> sets) override;

  /// Throws InvalidArgument for a bad value, or for a flag that was not declared.
  void fill(const Keywords& keywords) const;
  /// Returns those that were not declared.
  Keywords fill_known(const Keywords& keywords) const;

 private:
  std::map<std::string, std::function<void(const std::vector<std::string>&)>> takers_;
};

}  // namespace reachlab::python
