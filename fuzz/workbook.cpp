// libFuzzer's entry to the reader of workbooks; fuzz/run builds it. The first byte sets options.
// The rest is a whole zip file, or else a sheet's XML and, after a form feed, that of the shared
// texts.
#include <cstdint>
#include <cstdlib>

#include "fuzz/workbook_invariants.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  using namespace reachlab::fuzz;
  if (size == 0) {
    return 0;
  }
  std::string file(reinterpret_cast<const char*>(bytes) + 1, size - 1);
  if (!file.starts_with("PK")) {
    const std::size_t feed = file.find('\f');
    file = workbook_of({{"Sheet", file.substr(0, feed)}},
                       feed == std::string::npos ? "<sst/>" : file.substr(feed + 1));
  }
  if (read_any_file(file, bytes[0]) == Reading::unsound) {
    std::abort();
  }
  return 0;
}
