#pragma once

#include "study/fit/results.hpp"

// Whose trials may be averaged: a mean over opposite or unlike rotations would describe no one.
namespace reachlab::study::fitting {

struct Member {
  std::size_t person;
  double sign;  ///< -1 where the person's angles are mirrored to match the others'
};

struct Cohort {
  std::vector<Member> members;
  bool pooled = false;  ///< its members' schedules differ
};

/// The people to whom all models were fitted, by their rotations and clamps on each trial, largest
/// cohort first. Those beyond the three most common shared schedules are pooled in a last one.
std::vector<Cohort> cohorts_of(const Results& results);

}  // namespace reachlab::study::fitting
