#include <reachlab/core/version.hpp>

namespace reachlab {

std::string_view version() { return REACHLAB_VERSION; }

}  // namespace reachlab
