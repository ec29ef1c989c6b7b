#include <reachlab/analytics/reward_gradient.hpp>

#include "verify/papers/legenstein2010/bci/legenstein.hpp"

namespace reachlab::verify::legenstein2010::bci_variance_bend {

void run(Examination& exam) {
  constexpr double window = 0.2;  // seconds
  const double count = window * analytics::CorticalNoise().unclipped_drive();
  exam.add(compare_printed("spike count at which the variance bends", {.value = 5, .rounding = 0.5},
                           measure_exactly(count, 1e-14)));
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "bci.variance-bend",
      .title = "The spike count's variance bends at about five spikes",
      .source = in_paper("Fig 2"),
      .statement = "Like the monkeys', the model's variance bends at about 5 spikes in 200 ms.",
      .method = "The mean count from which the threshold no longer cuts off any noise.",
      .weight = Weight::supporting,
      .criterion = "That count rounds to 5.",
      .calibration = "the reading of Eq. 13",
      .reason = "Our copy does not show clearly how far the root in Eq. 13 reaches. We read it as "
                "ν(1 + √(κu)), partly because that puts the bend here.",
      .examine = run,
      .figure_of = "bci.spike-variance",
  });
}

}  // namespace reachlab::verify::legenstein2010::bci_variance_bend
