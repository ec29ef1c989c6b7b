#include "verify/papers/darshan2014/supplement/small_rotation.hpp"

namespace reachlab::verify::darshan2014::supplement_human_data {

void run(Examination& exam) {
  std::vector<double> shares;
  exam.simulate(small_rotation_with({-10, 10}), 2000, [&](const sim::Run& run) {
    shares.push_back((angle_change(run, 1) + angle_change(run, 2)) / 2 / small_rotation.rotation);
  });
  exam.add(compare_printed("share of the learned turn that carries over to 10° away",
                           {.value = 0.5, .rounding = 0.1},
                           mean_of(shares, exam.false_alarm_among(1))))
      .vague("half");
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "supplement.human-data",
      .title = "The model matches people's generalization of a small rotation",
      .source = in_darshan("Fig S3B and Discussion"),
      .statement = "The model accounts for Izawa and Shadmehr's (2011) people as well as their own "
                   "model does. Those people's generalization falls to half at 10°.",
      .method = "The mean over 2,000 learners, against the paper's description of the data. We "
                "have not seen the data or the figure.",
      .weight = Weight::supporting,
      .criterion = "We only give the model's share at 10°. The 'half' describes people, and the "
                   "paper claims no better fit to them than that study's own model has.",
      .needs = "the data and the model of Izawa and Shadmehr (2011), which we do not have",
      .reason = "The model keeps two thirds of its turn at 10°, because the offset of 0.14 holds "
                "the overlap above 0.58.",
      .assumptions = {assumed_small_rotation},
      .examine = run,
      .figure_of = "supplement.transfer",
  });
}

}  // namespace reachlab::verify::darshan2014::supplement_human_data
