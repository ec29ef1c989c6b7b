#include <reachlab/verify/catalogue.hpp>

#include "verify/papers/darshan2014/parameters.hpp"

namespace reachlab::verify::darshan2014 {

// NOLINTNEXTLINE(readability-redundant-declaration): it is, once sources are joined
std::vector<Highlight> highlights();
void add_claim_files(Catalogue& catalogue);

namespace {

// A simulation needs a rotation that gives the error asked for.
Point with_rotation(Parameters at) {
  if (const std::optional<double> error = std::exchange(at.error, std::nullopt)) {
    check(*error <= 4, "--error", *error, "at most 4, which a rotation of 180° gives");
    at.rotation = chord_angle(*error);
  }
  return at;
}

}  // namespace

void add_to(Catalogue& catalogue) {
  catalogue.add_paper(
      {.id = "darshan2014",
       .name = paper_name,
       .citation = "Darshan, Leblois & Hansel (2014). Interference and shaping in sensorimotor "
                   "adaptations with rewards. PLoS Computational Biology 10(1).",
       .doi = "10.1371/journal.pcbi.1003377",
       .gist = "A network learns from hits alone: it never sees where a miss went.",
       .drawing =
           {
#include "darshan2014/drawing.svg.inc"
           },
       .drawing_caption = "A target excites tuned input neurons, whose weights give the reach. "
                          "Noise is added, and the cursor is the hand turned by γ. Only a cursor "
                          "in the target changes the weights.",
       .equations =
           {{.words = "Input neuron i prefers the direction θᵢ. The hand goes to the weighted sum "
                      "of the inputs, plus noise.",
             .tex =
                 R"(F_i = C\,e^{(\cos(\theta_i - \theta) - 1)/\rho}, \qquad \mathbf r = W\mathbf F/N + \boldsymbol\xi)"},
            {.words = "The error E is the squared distance from the cursor to the target. A small "
                      "one is rewarded.",
             .tex = R"(R = 1 \;\text{ if }\; E < \varepsilon, \qquad R = 0 \;\text{ otherwise})"},
            {.words = "A reward moves the next reach toward the one that earned it.",
             .tex = R"(W \leftarrow W + \eta\,R\,\boldsymbol\xi\,\mathbf F^{\mathsf T})"}},
       .symbols =
           {{"σ", "The SD of the noise ξ on each axis. Lengths are in distances to the target"},
            {"ε", "The target's size, as a squared radius"},
            {"γ", "The rotation of the cursor"},
            {"η, η̄",
             "The learning rate, and the share of a rewarded noise that it makes the reach keep"},
            {"ρ", "The width of the inputs' tuning"},
            {"N, m", "The numbers of input neurons and of targets"},
            {"Δθ", "The angle between two targets"},
            {"a", "The overlap: how alike two targets' inputs are, from 0 to 1"},
            {"E, E₀", "A trial's error, and the error of the reach without its noise"},
            {"p₁", "The chance of a reward before any learning"},
            {"Q", "The share of another target's error that one reward removes"},
            {"k", "A count of rewarded trials"},
            {"T", "The smoothing of a reward that fades with the error"},
            {"performance", "The share of trials that hit, after learning"},
            {"τ",
             "The trials that learning takes. Of two targets, τ₁ is the faster one's and τ₂ the "
             "slower one's"},
            {"CC, CC*",
             "The correlation across learners between two targets' errors, and its extreme over "
             "time. If it is negative, the targets compete"}},
       .highlights = highlights(),
       .groups = {{.name = "p1", .title = "The chance of a reward"},
                  {.name = "recursion", .title = "Learning, reward by reward"},
                  {.name = "e-max", .title = "The bound on the noiseless error"},
                  {.name = "generalization", .title = "Tuning, overlap and generalization"},
                  {.name = "interference", .title = "What one reward does to another target"},
                  {.name = "stationary", .title = "After learning"},
                  {.name = "learning-time", .title = "How long one target takes"},
                  {.name = "shaping", .title = "Shaping the task and the reward"},
                  {.name = "two-targets", .title = "Two targets"},
                  {.name = "many-targets", .title = "Many targets"},
                  {.name = "slow-learning",
                   .title = "Any number of targets, for a small learning rate"},
                  {.name = "supplement", .title = "The supplement's other models"}},
       .parameters = flags(),
       .records =
           {
#include "darshan2014/records.csv.inc"
           },
       .prepare = with_rotation,
       .first_claims = {"p1.probability", "e-max.bound", "recursion.limit", "generalization.limit",
                        "interference.limit"}});
  add_claim_files(catalogue);
}

}  // namespace reachlab::verify::darshan2014
