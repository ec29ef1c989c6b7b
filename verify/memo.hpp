#pragma once

#include <map>
#include <mutex>
#include <optional>

namespace reachlab::verify {

/// Computes the value for a key once. A second thread that wants it waits for the first.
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
    const std::scoped_lock lock(entry->mutex);
    if (!entry->value) {
      entry->value.emplace(compute());
    }
    return *entry->value;
  }

 private:
  struct Entry {
    std::mutex mutex;
    std::optional<Value> value;
  };

  std::mutex mutex_;
  std::map<Key, Entry> entries_;
};

}  // namespace reachlab::verify
