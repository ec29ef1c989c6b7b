#pragma once

#include <reachlab/verify/claim.hpp>

namespace reachlab::verify {

/// From a table with the columns claim, finding, low and high, under a header.
std::optional<Record> find_record(std::string_view table, const std::string& id);

}  // namespace reachlab::verify
