#pragma once

#include "python/native/context.hpp"
#include "python/native/outcome.hpp"

// The papers' closed forms.
namespace reachlab::python {

/// Its table is "values". Over every combination it has a figure, if the values make one.
Outcome evaluate(const Context& context, const std::string& name, verify::Pairing pairing);

/// Its table is "formulas": each one's name, meaning and parameters.
Outcome list_formulas();

}  // namespace reachlab::python
