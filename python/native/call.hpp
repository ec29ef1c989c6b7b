#pragma once

#include <pybind11/pybind11.h>

#include "python/native/context.hpp"

namespace reachlab::python {

/// Runs a job on threads of its own. Meanwhile this one gives up the GIL, and wakes only to look
/// for Ctrl-C, to tell the listener and to run the job's tasks in Python. So a user's function is
/// never called on another thread, and never twice at once.
///
/// The listener has `progress(step, share)`, `status(text)` and `warn(text)`.
void run_job(const pybind11::object& listener, const Keywords& keywords,
             const std::function<void(const Context&)>& job);

}  // namespace reachlab::python
