#pragma once

#include <tbb/collaborative_call_once.h>

#include <map>
#include <mutex>
#include <optional>

namespace reachlab::verify {

/// Computes the value for a key once. A second thread that wants it helps the first.
template <class Key, class Value>
class Memo {
 public:
  template <class Compute>
  const Value& get(const Key& key, Compute compute) {
    Entry* entry = nullptr;
    {
      const std::scoped_lock lock(mutex_);
      entry = &entries_[key];
    }
    tbb::collaborative_call_once(entry->once, [&] { entry->value.emplace(compute()); });
    return *entry->value;
  }

 private:
  struct Entry {
    tbb::collaborative_once_flag once;
    std::optional<Value> value;
  };

  std::mutex mutex_;
  std::map<Key, Entry> entries_;
};

}  // namespace reachlab::verify
