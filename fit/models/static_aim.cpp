#include "families.hpp"
#include "models/kalman.hpp"

namespace reachlab::fit {

Definition static_aim() {
  return {.model = Model::static_aim,
          .name = "static",
          .description =
              "Nothing is learned: reaches scatter around one fixed aim (initial_aim) with a "
              "standard deviation (noise).",
          .teacher = Teacher::nothing,
          .parameters = {initial_aim_parameter(), noise_parameter("noise")},
          .forecast =
              [](const Values& values, Replay& replay) {
                const double aim = values["initial_aim"];
                const double variance = std::pow(values["noise"], 2);
                for (std::size_t k = 0; k < replay.size(); ++k) {
                  replay.expect(k, aim, variance);
                }
              },
          .starts =
              [](double mean, double variance) {
                return std::vector{Values{{"initial_aim", mean}, {"noise", std::sqrt(variance)}}};
              }};
}

}  // namespace reachlab::fit
