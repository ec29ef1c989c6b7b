#include <reachlab/core/internal/names.hpp>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <numeric>
#include <reachlab/core/checks.hpp>
#include <utility>

namespace reachlab {
namespace {

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const bool same = std::tolower(static_cast<unsigned char>(letter)) == to[j - 1];
      const std::size_t best = std::min({row[j] + 1, row[j - 1] + 1, diagonal + (same ? 0 : 1)});
      diagonal = std::exchange(row[j], best);
    }
  }
  return row.back();
}

}  // namespace

std::string nearest(std::string_view word, const std::vector<std::string>& known) {
  const auto remoteness = [&](const std::string& name) {
    const std::size_t edits = edit_distance(word, name);
    const bool contained = word.size() > 2 && name.find(word) != std::string::npos;
    return std::pair(contained ? std::min<std::size_t>(edits, 2) : edits, edits);
  };
  return *std::ranges::min_element(known, {}, remoteness);
}

void refuse_unknown(std::string_view kind, std::string_view word,
                    const std::vector<std::string>& known) {
  throw InvalidArgument("unknown " + std::string(kind) + " '" + std::string(word) +
                        "'; did you mean '" + nearest(word, known) + "'?");
}

std::string counted(double count, std::string_view noun) {
  return to_text(std::round(count)) + ' ' + std::string(noun) + (count == 1 ? "" : "s");
}

}  // namespace reachlab
