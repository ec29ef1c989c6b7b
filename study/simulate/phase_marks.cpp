#include "study/simulate/phase_marks.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <reachlab/plots/internal/text.hpp>

#include "study/words.hpp"

namespace reachlab::study {

void mark_phases(const std::vector<PhaseSpan>& phases, plots::Figure& figure) {
  if (phases.size() < 2 || phases.size() > 20) {
    return;
  }
  double trials = 0;
  for (const PhaseSpan& phase : phases) {
    trials += phase.trials;
  }
  const double letters_across = figure.columns == 1 ? 60 : 32;
  std::vector<plots::Mark> marks;
  std::vector<std::string> listed;
  double done = 0;
  for (const PhaseSpan& phase : phases) {
    // A name that ran on over the next phase would seem to be that one's.
    const double room = letters_across * phase.trials / trials;
    const std::string number = std::to_string(marks.size() + 1);
    const auto fits = [&](const std::string& text) {
      return static_cast<double>(plots::display_width(text)) + 0.5 <= room;
    };
    const std::string& label = fits(phase.name) ? phase.name : number;
    marks.push_back({done + 0.5, fits(label) ? label : ""});
    listed.push_back(fmt::format("({}) {} on trial {:.0f}", number, named(phase.name), done + 1));
    done += phase.trials;
  }
  for (plots::Panel& panel : figure.panels) {
    panel.marks = marks;
  }
  figure.caption += fmt::format(" Dotted lines start the phases: {}.", fmt::join(listed, ", "));
}

}  // namespace reachlab::study
