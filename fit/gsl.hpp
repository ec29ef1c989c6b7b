#pragma once

#include <memory>
#include <new>
#include <reachlab/analytics/internal/quiet_gsl.hpp>

namespace reachlab::fit {

/// Calls one of GSL's allocators, and owns the result.
template <class T, class... Parameters, class... Arguments>
std::unique_ptr<T, void (*)(T*)> gsl_owned(T* (*allocate)(Parameters...), void (*release)(T*),
                                           Arguments... arguments) {
  const analytics::QuietGsl quiet;
  T* const object = allocate(arguments...);
  if (object == nullptr) {
    throw std::bad_alloc();
  }
  return {object, release};
}

}  // namespace reachlab::fit
