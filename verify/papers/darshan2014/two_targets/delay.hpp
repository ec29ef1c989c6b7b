#pragma once

#include "verify/papers/darshan2014/sketches.hpp"

// The delay of the second of two opposite targets: Fig 7, and the remarks that build on it.
namespace reachlab::verify::darshan2014 {

/// The target size, the tuning width and the filter, none of which Fig 7 states.
Readings fig7_readings();

/// Opposite targets under one of those readings. Its claims share these samples.
Task fig7_task(Parameters p, double noise);
Task fig7_task(const Examination& exam, double noise);

/// For a remark without parameters: the two settings that give Fig 7D's ratio of 34, at σ = 0.12.
Choice remark_task_choice();
Task remark_task(const Examination& exam, double runs = 2000);

/// The same for a remark that uses τ, after any choices of its own.
Readings remark_readings(std::vector<Choice> choices = {});

/// Our limit on τ2/τ1 for what the paper calls almost simultaneous, from Fig 7D.
inline constexpr double simultaneous = 2;

inline constexpr const char* median_delay = "median of the second target's time over the first's";
inline constexpr const char* mean_log_delay =
    "mean log10 of the second target's time over the first's";
inline const plots::Axis delay_axis{
    .label = "delay (second target's time over the first's)", .log = true, .from = 0.9};

/// The median of τ2/τ1. A censored run counts with the ratio that it had reached.
Measurement median_ratio(Examination& exam, const Task& task, double false_alarm);

inline constexpr const char* delay_criterion =
    "The median τ2/τ1 is larger than if each target had a network of its own. We also take a "
    "'delay' to need a median above 2.";
inline constexpr const char* ratio_method =
    "The median of τ2/τ1; exact interval from order statistics. A run that meets its cap counts "
    "with the ratio that it had reached.";

/// Adds the comparisons of `delay_criterion`. `of` tells them from the claim's others.
void examine_delayed(Examination& exam, const Task& task, double false_alarm,
                     std::string_view of = {});

/// A row for each named task: its median τ2/τ1, beside that of independent learning.
plots::Panel delay_rows(Examination& exam, const std::vector<std::pair<std::string, Task>>& tasks);

/// For cumulative distributions of τ2/τ1.
plots::Panel ratio_panel(std::string title, std::vector<plots::Series> series);

/// The median learner by τ2/τ1, over the 1,000 presentations that the paper's figures show.
plots::Panel median_pair_panel(const Examination& exam, const std::string& setting,
                               const Durations& sample);

}  // namespace reachlab::verify::darshan2014
