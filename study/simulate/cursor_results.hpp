#pragma once

#include <deque>

#include "study/experiment/cursor_task.hpp"

// From the runs of a cursor task to numbers, tables and figures.
namespace reachlab::study {

class CursorPhaseTally {
 public:
  CursorPhaseTally(const CursorTask& task, std::size_t phase);
  void add(const sim::bci::Run& run);
  std::vector<Metric> metrics() const;

 private:
  std::size_t first_;
  std::size_t end_;
  std::size_t rotated_step_;  // the step whose perturbation says which neurons count as rotated
  Moments reward_, hits_, steps_, deviation_, rotated_shift_, other_shift_;
};

/// Each trial's measures, over runs.
class CursorCurve {
 public:
  explicit CursorCurve(std::size_t trials) : trials_(trials) {}
  void add(const sim::bci::Run& run);
  plots::Table table() const;
  plots::Figure figure(const CursorTask& task) const;

 private:
  std::vector<std::array<Moments, 4>> trials_;
};

/// How well the noiseless cursor matches each desired direction, before and after training.
class CursorGeneralization {
 public:
  explicit CursorGeneralization(const CursorTask& task);
  void add(const sim::bci::Run& run);
  plots::Figure figure() const;

 private:
  std::size_t step_;
  bool one_target_;
  std::array<std::array<Moments, 13>, 2> matches_;
};

/// How far the preferred directions have turned by the end of each phase, from its metrics.
plots::Figure shift_figure(const CursorTask& task, const std::vector<std::vector<Metric>>& phases);

/// The trials of the runs that are kept.
class CursorTrials {
 public:
  void add(const CursorTask& task, const sim::bci::Run& run);
  plots::Table table() &&;

 private:
  std::deque<std::array<double, 10>> rows_;
};

/// A traced run's first and last paths in the training phase, seen along the perturbation's axis.
plots::Panel path_panel(const CursorTask& task, const sim::bci::Run& run);

}  // namespace reachlab::study
