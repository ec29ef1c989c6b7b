#include <cmath>

#include "verify/papers/highlights.hpp"

namespace reachlab::verify::darshan2014 {
namespace {

std::string delay_text(const Sources& sources) {
  return fmt::format(
      "With two opposite targets, each reward at one pulls the other's reach the wrong way. At low "
      "noise the slower target lags {:.0f} times more than if each had a network of its own. More "
      "noise shortens the delay, as the paper says.",
      std::pow(10, measured(sources[0])));
}

std::string many_text(const Sources& sources) {
  return fmt::format(
      "Distant targets hinder one another and near ones help, so the time to learn first rises "
      "with the number of targets and then falls. With the broadest tuning, three targets take "
      "{:.1f} times as long as six; the paper has 6.",
      measured(sources[1]));
}

std::string shaping_text(const Sources& sources) {
  return fmt::format(
      "If a near miss earns part of the reward, the slower of two opposite targets takes only "
      "{:.1f} times as long as the faster. A target that starts large and shrinks also brings both "
      "on target nearly at once: {:.1f} times.",
      measured(sources[0]), measured(sources[1], 2));
}

std::string remarks_text(const Sources& sources) {
  return fmt::format(
      "The paper says that any tuning of the inputs gives the same results. With a cosine the "
      "delay is gone: the slower target takes {:.1f} times as long as the faster. It also says "
      "that a larger learning rate slows two targets. Their lag grows, but ten times the rate "
      "finishes {:.1f} times sooner. No main result rests on either remark.",
      measured(sources[0]), std::pow(10, -measured(sources[1])));
}

plots::Figure remarks_figure(const Sources& sources) {
  plots::Figure figure{
      .panels = {panel_of(sources[0]), panel_of(sources[1])},
      .caption =
          "A: the delay under each tuning. B: the time to learn both targets, against the learning "
          "rate. Bars are confidence intervals of 99.99% or more."};
  figure.panels[0].height = 0.35;
  figure.panels[1].height = 0.55;
  return figure;
}

std::string ratios_text(const Sources& sources) {
  const std::vector<ReadingResult>& high = sources[0]->readings;
  const auto both = std::ranges::count_if(high, [&](const ReadingResult& each) {
    return each.outcome == Outcome::agrees &&
           sources[1]->readings.at(each.reading.index).outcome == Outcome::agrees;
  });
  return fmt::format(
      "The paper gives the delay as a ratio of 34 at low noise and 2 at high noise, and does not "
      "print the target's size or the tuning's width. Each ratio comes out under some setting. Of "
      "the {} that we tried, all at one learning rate, {} gave both; the likeliest gives {:.0f} "
      "and {:.1f}.",
      high.size(), both == 0 ? "none" : std::to_string(both), measured(sources[1]),
      measured(sources[0]));
}

}  // namespace

std::vector<Highlight> highlights() {
  return {
      {.id = "delay",
       .rank = 1,
       .heading = "Reward alone teaches one target, and delays the opposite one",
       .claims = {"two-targets.independent", "two-targets.noise"},
       .text = delay_text,
       .figure =
           borrowed_panel(0,
                          "The share of learners who have learned each target so far, at low noise "
                          "σ. The dashed line is for two networks that cannot interfere.")},
      {.id = "many-targets",
       .rank = 4,
       .heading = "With broad tuning, six targets are learned faster than three",
       .claims = {"many-targets.duration", "many-targets.six-times"},
       .text = many_text,
       .figure = borrowed_panel(
           0,
           "The time to learn all targets, for four widths ρ of the inputs' tuning. Black is for "
           "separate networks. Bars are confidence intervals of 99.99% or more.")},
      {.id = "shaping",
       .rank = 5,
       .heading = "A graded reward or a shrinking target removes the delay",
       .claims = {"two-targets.smooth-delay", "shaping.two-targets"},
       .text = shaping_text,
       .figure = borrowed_panel(0,
                                "The slower target's learning time over the faster one's, against "
                                "how gently the reward fades with the error. ε is the target's "
                                "size. Bars are confidence intervals of 99.99% or more.")},
      {.id = "remarks",
       .rank = 6,
       .heading = "Two remarks that were made without data are contradicted",
       .claims = {"two-targets.cosine-tuning", "two-targets.fast-learning"},
       .text = remarks_text,
       .figure = remarks_figure},
      {.id = "ratios",
       .rank = 7,
       .heading = "The numbers of Fig 7 depend on settings that are not printed",
       .claims = {"two-targets.ratio-high-noise", "two-targets.ratio-low-noise"},
       .text = ratios_text,
       .figure =
           borrowed_panel(0,
                          "The two ratios under each setting: a target size ε, and a filter that "
                          "times the learning. Along a line the tuning gets broader. The ring is "
                          "the paper's pair, and the box allows for the error of its sample.")}};
}

}  // namespace reachlab::verify::darshan2014
