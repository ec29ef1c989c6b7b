#include <reachlab/verify/catalogue.hpp>

#include "verify/papers/tanaka2009/parameters.hpp"

namespace reachlab::verify::tanaka2009 {

// NOLINTNEXTLINE(readability-redundant-declaration): it is, once sources are joined
std::vector<Highlight> highlights();
void add_claim_files(Catalogue& catalogue);

namespace {

// Format 1 of report.json has these names too. Its fifth tuning is the cosine with an offset.
std::vector<Setting> format_1_settings(const Comparison& comparison) {
  std::vector<Setting> settings;
  if (const std::optional<double> width = comparison.value_of("unit_width")) {
    settings.push_back({.name = "width", .value = *width});
  }
  if (const std::optional<double> tuning = comparison.value_of("unit_tuning")) {
    settings.push_back(
        {.name = "tuning", .value = comparison.value_of("cosine_offset") > 0 ? 4 : *tuning});
  }
  return settings;
}

}  // namespace

void add_to(Catalogue& catalogue) {
  catalogue.add_paper(
      {.id = "tanaka2009",
       .name = paper_name,
       .citation = "Tanaka, Sejnowski & Krakauer (2009). Adaptation to visuomotor rotation through "
                   "interaction between posterior parietal and motor cortical areas. Journal of "
                   "Neurophysiology 102.",
       .doi = "10.1152/jn.90834.2008",
       .gist = "Narrowly tuned units learn from the seen error, so learning stays near the "
               "practised direction.",
       .drawing =
           {
#include "tanaka2009/drawing.svg.inc"
           },
       .drawing_caption =
           "A target excites a few tuned units. Each pulls the hand along its own weight vector, "
           "and the error corrects each vector as far as its unit was active.",
       .equations =
           {{.words = "Unit i prefers the direction θᵢ. The paper sets this narrow Gaussian tuning "
                      "against broad ones: a cosine, and two opposite Gaussians.",
             .tex = R"(g_i(\theta) \propto e^{-(\theta - \theta_i)^2/2\sigma^2})"},
            {.words = "The hand goes to the sum of the units' weight vectors, plus noise.",
             .tex = R"(\mathbf r = \sum_i \mathbf d_i\,g_i(\theta))"},
            {.words = "After a trial, the error Δr from the hand to its goal corrects the weights.",
             .tex = R"(\mathbf d_i \leftarrow \mathbf d_i + \eta\,g_i(\theta)\,\Delta\mathbf r)"}},
       .symbols = {{"γ", "The rotation of the cursor"},
                   {"σ", "The width of a unit's tuning: 23° for the narrow Gaussian"},
                   {"N", "The number of units: 15"},
                   {"η", "The learning rate"},
                   {"λ", "The share of an error that one trial corrects at its own target"},
                   {"g₀", "A constant added to cosine tuning"},
                   {"Δθ", "The angle from the trained target"},
                   {"n, t", "The numbers of targets and of trials"},
                   {"generalization", "The hand's turn at another direction, in percent of γ"},
                   {"gain",
                    "The share of one trial's error that is corrected at another direction. A "
                    "linear state-space model estimates it from a sequence of errors"}},
       .highlights = highlights(),
       .topics = {{.title = "Tuning and generalization", .figures = {"Fig 1", "Fig 2"}},
                  {.title = "How fast it learns", .figures = {"Fig 3", "Fig 4"}},
                  {.title = "Several trained targets", .figures = {"Fig 5"}},
                  {.title = "From trial to trial", .figures = {"Fig 6"}},
                  {.title = "What changes in the weights", .figures = {"Fig 7"}},
                  {.title = "Recovering known gains",
                   .figures = {"Fig S1", "Fig S2", "Fig S3", "Fig S4", "Fig S5", "Fig S6"}}},
       .groups = {{.name = "population", .title = "A population code learns from errors"},
                  {.name = "two-rate", .title = "A state-space model with two rates"}},
       .parameters = flags(),
       .records =
           {
#include "tanaka2009/records.csv.inc"
           },
       .former_settings = format_1_settings});
  add_claim_files(catalogue);
}

}  // namespace reachlab::verify::tanaka2009
