#pragma once

#include <reachlab/verify/report.hpp>

#include "verify/verdict.hpp"

namespace reachlab::verify {

/// The claims that share a figure's readings. Each may agree under some reading, and yet no one
/// reading give them all.
struct JointFit {
  Readings readings;
  std::vector<std::string> claims = {};
  std::vector<std::string> labels = {};             ///< of the claims, in the figure
  std::vector<std::vector<Outcome>> outcomes = {};  ///< of each claim, under each reading

  /// "author-fig-7": a name for its picture and its place on the page.
  std::string id() const;

  /// The readings under which every claim agrees.
  std::vector<Reading> fitting() const;
  /// Those that miss only our limit for a vague word.
  std::vector<Reading> loosely_fitting() const;
  /// Those that no claim rules out, but that more samples might.
  std::vector<Reading> undecided() const;

  /// The answer in a sentence or two.
  std::string conclusion() const;
  plots::Figure figure() const;
};

/// One for each figure that has at least two claims, if all of them ran.
std::vector<JointFit> joint_fits(const Report& report);

}  // namespace reachlab::verify
