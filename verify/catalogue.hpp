#pragma once

#include <span>

#include "verify/claim.hpp"

namespace reachlab::verify {

struct Group {
  std::string_view name;
  std::string_view paper;
  std::string_view title;
};

std::span<const Group> groups();

/// By group, theory before published, then by id.
std::vector<const Claim*> all_claims();

/// The claims that these groups, ids or "all" name. An unknown name throws InvalidArgument.
std::vector<const Claim*> select_claims(const std::vector<std::string>& names);

}  // namespace reachlab::verify
