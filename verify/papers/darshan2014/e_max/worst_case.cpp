#include "verify/papers/darshan2014/e_max/adversary.hpp"

namespace reachlab::verify::darshan2014::e_max_worst_case {

double formula(const Parameters& p) {
  return analytics::worst_case_error(recursion_of(p), p.target_size);
}

void run(Examination& exam) {
  Parameters p = exam.at();
  Adversary adversary(p);
  for (const double rewards :
       exam.values_of(&Parameters::rewards, {1, 2, 4, 8, 12, 16, 20, 25, 30})) {
    p.rewards = rewards;
    exam.compare_exactly("error under the worst noise",
                         {.value = formula(p),
                          .curve = varying(&Parameters::rewards, p, formula),
                          .rivals = {{.name = "the limit ε → 0",
                                      .value = analytics::noiseless_error(recursion_of(p))}}},
                         adversary.after(rewards))
        .at(setting(&Parameters::rewards, rewards));
  }
}

void add_claims(Catalogue& catalogue) {
  catalogue.add({
      .id = "e-max.worst-case",
      .title = "The error under the worst possible noise",
      .source = in_darshan("after Eq. 17"),
      .statement = "Under the worst noise the error settles at ε for η̄ ≤ 1, settles above ε for 1 "
                   "< η̄ < 2, and grows without bound from η̄ = 2.",
      .formula =
          R"(\sqrt{E_0(k)} = |1 - \bar\eta|^k \sqrt{E_0(0)} + \bar\eta\sqrt\varepsilon \sum_{i=0}^{k-1} |1 - \bar\eta|^i)",
      .derivation = "The worst reward lands on the rim, in line with the error: on the near side "
                    "for η̄ < 1, on the far side for η̄ > 1.",
      .method =
          "An adversary tries points around the rim on the literal network, and keeps the worst.",
      .control = exact_control,
      .inputs = {&Parameters::target_size, &Parameters::rotation, &Parameters::learning_rate},
      .inner_inputs = {&Parameters::rewards},
      .grid = crossed({{.target_size = 0.1}}, &Parameters::learning_rate, {0.3, 1.5, 1.8, 2, 2.1}),
      .examine = run,
      .figure =
          against_theory("The worst case in the three regimes",
                         {along(&Parameters::rewards, {.label = noiseless_error_label, .log = true},
                                Interval{0, 30})}),
      .caption = "Under the worst noise the error levels off for a learning rate below 2, and "
                 "keeps growing from 2 on. Lines are the formula, and points are the network under "
                 "an adversary who picks each rewarded noise.",
  });
}

}  // namespace reachlab::verify::darshan2014::e_max_worst_case
