// Preloaded, it plays a file system whose locks fail with the error FLOCK_ERRNO. With 0 they
// succeed and keep nobody out, as between nodes whose locks are their own.
#include <cerrno>
#include <cstdlib>

extern "C" int flock(int /*descriptor*/, int /*operation*/) {
  const char* const code = std::getenv("FLOCK_ERRNO");
  errno = code != nullptr ? static_cast<int>(std::strtol(code, nullptr, 10)) : ENOLCK;
  return errno == 0 ? 0 : -1;
}
