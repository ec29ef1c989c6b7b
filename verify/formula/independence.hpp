#pragma once

#include <optional>
#include <string>
#include <vector>

namespace reachlab::verify {

/// Samples that are not independent get too narrow an interval, and a right formula would fail.
/// These tests look only at which samples lie above the first batch's mean, so they need no law.
class IndependenceTests {
 public:
  void add(std::vector<double> batch);

  /// Empty unless independent samples would do this less than once in 1e10 looks.
  std::string fault() const;

 private:
  bool neighbours_are_alike() const;
  bool batches_differ() const;

  std::vector<double> last_;
  bool repeated_ = false;
  std::optional<double> middle_;
  bool last_above_ = false;
  double count_ = 0;
  double above_ = 0;
  double changes_ = 0;
  struct {
    double batches = 0;
    double count = 0;
    double above = 0;
    double squares = 0;  // each batch's count above, squared, over its length
  } long_ones_;
};

}  // namespace reachlab::verify
