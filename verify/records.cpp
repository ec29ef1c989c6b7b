#include "verify/records.hpp"

#include <algorithm>
#include <reachlab/core/internal/values.hpp>
#include <stdexcept>

#include "verify/finding.hpp"

namespace reachlab::verify {

std::optional<Record> find_record(std::string_view table, const std::string& id) {
  for (const std::string_view line : split(table, '\n')) {
    if (!line.starts_with(id + ',')) {
      continue;
    }
    const std::vector<std::string_view> cells = split(line, ',');
    const auto* const finding = std::ranges::find_if(
        all_findings, [&](Finding each) { return cells.size() == 4 && name_of(each) == cells[1]; });
    if (finding == all_findings.end()) {
      throw InvalidArgument("a record", "'" + std::string(line) + "'", "claim,finding,low,high");
    }
    Record record{*finding};
    if (!cells[2].empty()) {
      record.range = {parse_number(cells[0], cells[2]), parse_number(cells[0], cells[3])};
    }
    return record;
  }
  return std::nullopt;
}

}  // namespace reachlab::verify
