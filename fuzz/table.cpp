// libFuzzer's entry to the reader of trial tables; fuzz/run builds it. The first byte sets options.
#include <cstdint>
#include <cstdlib>

#include "fuzz/table_invariants.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  using namespace reachlab::fuzz;
  if (size > 0 && read_anything({reinterpret_cast<const char*>(bytes) + 1, size - 1}, bytes[0]) ==
                      Reading::unsound) {
    std::abort();
  }
  return 0;
}
