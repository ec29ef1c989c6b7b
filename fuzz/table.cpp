// libFuzzer's entry to the reader of trial tables; fuzz/run builds it. Two bytes set options.
#include <cstdint>
#include <cstdlib>

#include "fuzz/table_invariants.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  using namespace reachlab::fuzz;
  if (size > 1 && read_anything({reinterpret_cast<const char*>(bytes) + 2, size - 2},
                                bytes[0] + 256U * bytes[1]) == Reading::unsound) {
    std::abort();
  }
  return 0;
}
