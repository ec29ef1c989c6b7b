#pragma once

#include "study/table/archive.hpp"

namespace reachlab::study::table {

/// Names come without their namespace.
struct XmlTag {
  std::string_view name;
  const char** attributes;

  /// Empty if it has none of that name.
  std::string_view operator[](std::string_view attribute) const;
};

struct XmlHandlers {
  std::function<void(const XmlTag&)> open;
  std::function<void(std::string_view name)> close = {};
  std::function<void(std::string_view piece)> text = {};
};

/// Streams an entry through the handlers, which may throw. Memory does not grow with its size.
void read_xml(Archive& archive, const std::string& entry, const XmlHandlers& handlers);

}  // namespace reachlab::study::table
