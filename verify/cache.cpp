#include <reachlab/verify/cache.hpp>

#include <tbb/collaborative_call_once.h>

namespace reachlab::verify {

struct Cache::Entry {
  tbb::collaborative_once_flag once;
  std::shared_ptr<const void> value;
};

std::shared_ptr<Cache::Entry> Cache::new_entry() { return std::make_shared<Entry>(); }

const void* Cache::fill(Entry& entry, const std::function<std::shared_ptr<const void>()>& compute) {
  tbb::collaborative_call_once(entry.once, [&] { entry.value = compute(); });
  return entry.value.get();
}

}  // namespace reachlab::verify
