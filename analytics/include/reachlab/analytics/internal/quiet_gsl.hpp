#pragma once

namespace reachlab::analytics {

/// While one lives, GSL's errors on this thread only set its return codes; by default even an
/// underflow would abort. GSL has one handler for the whole process. So other threads' errors still
/// go to the host program's, which is put back when the last of these ends.
class QuietGsl {
 public:
  QuietGsl();
  ~QuietGsl();
  QuietGsl(const QuietGsl&) = delete;
  QuietGsl& operator=(const QuietGsl&) = delete;
};

}  // namespace reachlab::analytics
