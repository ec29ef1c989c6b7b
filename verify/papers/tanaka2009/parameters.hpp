#pragma once

#include <reachlab/verify/parameters.hpp>

namespace reachlab::verify::tanaka2009 {

inline constexpr const char* paper_name = "Tanaka et al. 2009";

enum class UnitTuning { gaussian, cosine, two_gaussian, mixed };

struct Parameters {
  double rotation = 30;
  double separation = 180;
  UnitTuning unit_tuning = UnitTuning::gaussian;
  double units = 15;
  double unit_width = 23;
  double cosine_offset = 0;
  double cosine_share = 0.2;
  double corrected_share = 0.2;
  double targets = 8;
  double trials = 16;
  // Of the two-rate model, as Smith et al. (2006) found them.
  double slow_rate = 0.02;
  double fast_rate = 0.21;
  double slow_retention = 0.992;
  double fast_retention = 0.59;

  /// How many of the units are cosine. Refuses a mixture with only one or two of a kind.
  int cosine_units() const;

  static const std::vector<Field<Parameters>>& fields();
};

using Grid = std::vector<Parameters>;

/// What users may set.
std::vector<Input> flags();

std::string name_of(UnitTuning tuning);

/// The defaults, with this kind of tuning at the paper's width for it.
Parameters with_tuning(UnitTuning tuning);
/// The inputs that describe a population code, and then these.
std::vector<Input> code_inputs(const std::vector<Input>& more = {});

}  // namespace reachlab::verify::tanaka2009
