#pragma once

#include <any>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <typeindex>

namespace reachlab::verify {

/// What the claims of one run share, such as a slow simulation.
class Cache {
 public:
  /// Calls `compute` once for each key, which must hold all that the result depends on. Each lambda
  /// has keys of its own. A second thread that wants the result helps the first.
  template <class Key, class Compute>
  const auto& get(const Key& key, Compute compute) {
    using Computed = decltype(compute());
    using Entries = std::map<Key, std::shared_ptr<Entry>>;
    std::unique_lock lock(mutex_);
    std::any& table = tables_.try_emplace(typeid(Compute), Entries()).first->second;
    std::shared_ptr<Entry>& entry = std::any_cast<Entries&>(table)[key];
    entry = entry ? entry : new_entry();
    Entry& found = *entry;
    lock.unlock();
    return *static_cast<const Computed*>(
        fill(found, [&] { return std::make_shared<Computed>(compute()); }));
  }

 private:
  struct Entry;
  static std::shared_ptr<Entry> new_entry();
  static const void* fill(Entry& entry,
                          const std::function<std::shared_ptr<const void>()>& compute);

  std::mutex mutex_;
  std::map<std::type_index, std::any> tables_;
};

}  // namespace reachlab::verify
