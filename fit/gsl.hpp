#pragma once

#include <gsl/gsl_errno.h>

#include <memory>
#include <new>

namespace reachlab::fit {

/// Left on, GSL's error handler would abort the program.
inline void turn_gsl_handler_off() {
  [[maybe_unused]] static const bool off = (gsl_set_error_handler_off(), true);
}

/// Calls one of GSL's allocators, and owns the result.
template <class T, class... Parameters, class... Arguments>
std::unique_ptr<T, void (*)(T*)> gsl_owned(T* (*allocate)(Parameters...), void (*release)(T*),
                                           Arguments... arguments) {
  turn_gsl_handler_off();
  T* const object = allocate(arguments...);
  if (object == nullptr) {
    throw std::bad_alloc();
  }
  return {object, release};
}

}  // namespace reachlab::fit
