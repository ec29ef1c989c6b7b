#pragma once

#include "profile.hpp"

namespace reachlab::fit {

/// How firmly the trials hold one coordinate of the highest peak.
enum class Standing {
  inside,
  on_bound,
  beside_bound,  ///< too near to be told from it
  flat,          ///< the likelihood is as high all the way to a bound
  untouched,     ///< no value of it changes the likelihood
};

struct Footing {
  Standing standing = Standing::inside;
  double bound = 0;  ///< the one meant, as the parameter's value
};

/// Without `profiles`, only `on_bound` and `untouched` are found.
Footing footing_of(Scoring& scoring, const Peak& best, std::size_t index, const Profiles* profiles);

}  // namespace reachlab::fit
