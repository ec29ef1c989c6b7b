#include "verify/papers/highlights.hpp"

namespace reachlab::verify::tanaka2009 {
namespace {

std::string tuning_text(const Sources& sources) {
  return fmt::format(
      "After practice at one target, narrow Gaussian tuning carries {:.0f}% of the learning to 45° "
      "away and none to the opposite side. Of the two broad tunings, one carries {:.0f}% there, "
      "and the other turns the hand the wrong way by {:.0f}%. The paper says that people are like "
      "the narrow tuning; we lack its data, and could not test that.",
      measured(sources[0]), measured(sources[1]), -measured(sources[2]));
}

}  // namespace

std::vector<Highlight> highlights() {
  return {{.id = "narrow-tuning",
           .rank = 2,
           .heading = "Only narrow tuning keeps learning near the practised direction",
           .claims = {"population.gaussian-narrow", "population.cosine-transfers",
                      "population.two-gaussian-interferes"},
           .text = tuning_text,
           .figure = borrowed_panel(0,
                                    "How much of the learned turn carries over to other "
                                    "directions, after practice at 0°.")}};
}

}  // namespace reachlab::verify::tanaka2009
