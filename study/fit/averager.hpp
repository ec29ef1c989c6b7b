#pragma once

#include <fmt/format.h>

#include <cmath>
#include <reachlab/plots/figure.hpp>

#include "study/fit/schedules.hpp"

// What the figures of hand angles against trials share.
namespace reachlab::study::fitting {

inline constexpr std::size_t most_group_points = 300;

using TrialValue = std::function<std::optional<double>(const fit::Trial&)>;

/// Averages each person over runs of `stride` trials, and then the people.
class Averager {
 public:
  Averager(const Results& results, std::vector<Member> members, std::size_t most_points)
      : results_(results), members_(std::move(members)) {
    for (const Member& member : members_) {
      trials_ = std::max(trials_, trials_of(member).size());
    }
    stride_ = 1 + (trials_ - 1) / most_points;
  }

  bool single_trials() const { return stride_ == 1; }

  plots::Panel empty_panel() const {
    return {.x = {.label = stride_ == 1 ? "Trial" : fmt::format("Trial (means of {})", stride_),
                  .from = 0,
                  .to = static_cast<double>(trials_ + 1)},
            .y = {.label = "Hand angle (°)"}};
  }

  /// `low` and `high` are a standard error between people from the mean.
  std::vector<plots::Datum> data(const TrialValue& value) const {
    return means([&](const Member& member, std::size_t k) { return value(trials_of(member)[k]); });
  }

  /// One of each person's courses. Where there is any averaging, it is of the same trials as the
  /// hand's mean.
  using CourseOf = std::function<const std::vector<double>&(const Outcome&)>;
  std::vector<plots::Datum> course(std::size_t model, const CourseOf& course_of) const {
    const bool alone = stride_ == 1 && members_.size() == 1;
    return means([&](const Member& member, std::size_t k) {
      return alone || trials_of(member)[k].hand_angle
                 ? std::optional(course_of(results_.outcomes[member.person][model])[k])
                 : std::nullopt;
    });
  }

 private:
  const std::vector<fit::Trial>& trials_of(const Member& member) const {
    return results_.table.people[member.person].trials;
  }

  template <class ValueAt>
  std::vector<plots::Datum> means(ValueAt value_at) const {
    std::vector<plots::Datum> points;
    for (std::size_t first = 0; first < trials_; first += stride_) {
      const std::size_t end = std::min(first + stride_, trials_);
      Moments people;
      for (const Member& member : members_) {
        Moments own;
        for (std::size_t k = first; k < std::min(end, trials_of(member).size()); ++k) {
          if (const std::optional<double> value = value_at(member, k)) {
            own.add(member.sign * *value);
          }
        }
        if (!std::isnan(own.mean())) {
          people.add(own.mean());
        }
      }
      points.push_back({static_cast<double>(first + end + 1) / 2, people.mean(),
                        people.mean() - people.standard_error(),
                        people.mean() + people.standard_error()});
    }
    return points;
  }

  const Results& results_;
  std::vector<Member> members_;
  std::size_t trials_ = 0;
  std::size_t stride_ = 1;
};

void add_unless_blank(plots::Panel& panel, plots::Series series);

/// Draws the goal and any clamp, and returns what the caption must say of them.
std::string add_perturbations(plots::Panel& panel, const Averager& averager);

std::string cohort_title(const Cohort& cohort, bool only);

}  // namespace reachlab::study::fitting
