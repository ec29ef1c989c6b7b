#include <reachlab/verify/catalogue.hpp>

#include "verify/papers/legenstein2010/parameters.hpp"

namespace reachlab::verify::legenstein2010 {

// NOLINTNEXTLINE(readability-redundant-declaration): it is, once sources are joined
std::vector<Highlight> highlights();
void add_claim_files(Catalogue& catalogue);

void add_to(Catalogue& catalogue) {
  catalogue.add_paper({
      .id = "legenstein2010",
      .name = paper_name,
      .citation = "Legenstein, Chase, Schwartz & Maass (2010). A reward-modulated Hebbian learning "
                  "rule can explain experimentally observed network reorganization in a brain "
                  "control task. Journal of Neuroscience 30.",
      .doi = "10.1523/JNEUROSCI.4284-09.2010",
      .gist = "Neurons steer a cursor through a decoder that misreads some of them, and all learn "
              "from one reward.",
      .drawing =
          {
#include "legenstein2010/drawing.svg.inc"
          },
      .drawing_caption =
          "Forty of 340 noisy neurons steer a cursor to the corners of a cube, 30 steps a second. "
          "The decoder turns the directions of a quarter or a half of them: the rotated neurons.",
      .equations =
          {{.words = "A neuron's activation is its weighted input plus noise, and its rate is "
                     "never negative.",
            .tex = R"(a = \mathbf w \cdot \mathbf x + \xi, \qquad s = \max(a, 0))"},
           {.words =
                "The decoder adds up the recorded neurons' directions p′. The reward is the "
                "angular match: the cosine between the cursor's step and the way to the target.",
            .tex =
                R"(\mathbf y \propto \sum_i \frac{s_i - \beta_i}{\alpha_i}\,\mathbf p'_i, \qquad R = \frac{\mathbf y \cdot \mathbf y^*}{|\mathbf y|})"},
           {.words = "The exploratory Hebbian (EH) rule strengthens an input if unusual activity "
                     "meets an unusual reward. Bars are running means. The paper's Eq. 18 leaves "
                     "out ā, and its Eq. 19 leaves out R̄.",
            .tex = R"(\Delta\mathbf w = \eta\,(a - \bar a)\,(R - \bar R)\,\mathbf x)"}},
      .symbols = {{"η", "The learning rate"},
                  {"ν", "The exploration level: the size of the noise ξ, in Hz"},
                  {"κ", "How fast the noise grows with the drive"},
                  {"u", "The drive: a neuron's input without noise, in Hz"},
                  {"λ", "The share of a running mean that one step keeps"},
                  {"β, α", "A neuron's baseline rate, and the depth of its modulation"},
                  {"shift", "How far a neuron's preferred direction moves along the perturbation"},
                  {"lead",
                   "The rotated neurons' mean shift less the others'. A lead is what the paper "
                   "calls credit assignment"},
                  {"deviation", "How far the cursor strays from the straight path, halfway there"},
                  {"experiment", "One network, trained for 320 trials"}},
      .highlights = highlights(),
      .topics = {{.title = "Learning to steer", .figures = {"Fig 3"}},
                 {.title = "Which neurons change", .figures = {"Fig 4"}},
                 {.title = "Simpler learning rules", .figures = {"Fig 5"}},
                 {.title = "Washout", .figures = {"Fig 6"}},
                 {.title = "The neurons' noise", .figures = {"Fig 2", "Fig 7"}},
                 {.title = "Generalization", .figures = {"Fig 8"}},
                 {.title = "Exploration and the learning rate", .figures = {"Fig 9"}}},
      .groups = {{.name = "bci",
                  .title = "Reward-modulated learning in a brain-computer interface"}},
      .parameters = flags(),
      .records =
          {
#include "legenstein2010/records.csv.inc"
          },
  });
  add_claim_files(catalogue);
}

}  // namespace reachlab::verify::legenstein2010
