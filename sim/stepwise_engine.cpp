// One realization at a time, one trial at a time: the literal engine, and that of the other models.
#include <algorithm>
#include <cmath>
#include <reachlab/core/internal/stop.hpp>
#include <reachlab/sim/measures.hpp>
#include <utility>

#include "agent.hpp"
#include "engines.hpp"
#include "referee.hpp"
#include "schedule.hpp"

namespace reachlab::sim {
namespace {

class StepwisePhase {
 public:
  StepwisePhase(const Job& job, std::size_t index, Block& block, std::size_t run, Agent& agent,
                Referee& referee)
      : job_(job),
        index_(index),
        phase_(job.experiment.phases[index]),
        block_(block),
        run_(run),
        agent_(agent),
        referee_(referee),
        random_{Generator(stream(Use::noise)), Generator(stream(Use::motor_noise))},
        chance_(stream(Use::chance)),
        order_(phase_.order, phase_.plan.empty() ? phase_.presented.size() : phase_.plan.size(),
               stream(Use::order)),
        shaper_(phase_) {}

  void run() {
    rest(phase_.break_before);
    agent_.begin_phase(phase_);
    start_clocks();
    Outcome& outcome = block_.outcome(run_, index_);
    outcome.shaped_after = shaper_.arrived() ? 0 : unlimited;
    if (phase_.plan.empty()) {
      present_targets(outcome);
    } else {
      follow_plan(outcome);
    }
    outcome.wide_trials = outcome.work = outcome.trials;
    for (std::size_t position = 0; position < clocks_.size(); ++position) {
      block_.durations(run_)[phase_.presented[position]] = clocks_[position].duration();
    }
    for (std::size_t target = 0; target < job_.experiment.targets.size(); ++target) {
      block_.outputs_after(run_, index_)[target] = agent_.output(target);
    }
  }

 private:
  GeneratorState stream(Use use) const {
    return job_.streams.state(block_.realization(run_), index_, use);
  }

  void present_targets(Outcome& outcome) {
    while (true) {
      const std::size_t position = order_.next();
      Trial trial = prepare(position);
      outcome.stopped = met_stop(position, trial);
      if (outcome.stopped || outcome.trials >= phase_.stop.trials) {
        return;
      }
      play(position, trial, outcome);
    }
  }

  void follow_plan(Outcome& outcome) {
    const std::vector<std::size_t>& waited_for = phase_.presented;
    while (outcome.trials < phase_.stop.trials) {
      const PlannedTrial& planned = phase_.plan[order_.next()];
      rest(planned.break_before);
      Trial trial = prepare(planned);
      const auto place = planned.trains() && !shaper_.arrived()
                             ? std::ranges::find(waited_for, planned.target)
                             : waited_for.end();
      play(static_cast<std::size_t>(place - waited_for.begin()), trial, outcome);
      outcome.unshown_trials += trial.feedback ? 0 : 1;
    }
  }

  void rest(double trials) {
    if (trials > 0) {
      agent_.rest(trials);
    }
  }

  Trial prepare(std::size_t position) const {
    const std::size_t target = phase_.presented[position];
    Trial trial{.phase = index_,
                .target = target,
                .rotation = rotation_after(phase_, shaper_.steps_taken()),
                .target_size = target_size_after(phase_, shaper_.steps_taken()),
                .goal = job_.goal(index_, target),
                .output = agent_.output(target),
                .feedback = phase_.feedback};
    if (!shaper_.arrived()) {
      trial.goal *= direction(phase_.rotation - trial.rotation);
    }
    trial.noiseless_error = squared_miss(trial.goal, trial.output, phase_.target_shape);
    return trial;
  }

  Trial prepare(const PlannedTrial& planned) const {
    const double steps = shaper_.steps_taken();
    const bool feedback = planned.feedback && phase_.feedback;
    const double rotation = planned.rotation.value_or(rotation_after(phase_, steps));
    Trial trial{.phase = index_,
                .target = planned.target,
                .rotation = rotation,
                .target_size = planned.target_size.value_or(target_size_after(phase_, steps)),
                .goal = direction(job_.experiment.targets[planned.target] - rotation),
                .output = agent_.output(planned.target),
                .feedback = feedback,
                .clamp = feedback ? planned.clamp : std::nullopt,
                .break_before = planned.break_before};
    trial.noiseless_error = squared_miss(trial.goal, trial.output, phase_.target_shape);
    return trial;
  }

  void reach(Trial& trial, AgentRandom& random) {
    trial.noise = agent_.draw_noise(trial.target, trial.output, random);
    if (!trial.clamp) {
      trial.error = squared_miss(trial.goal, trial.output + trial.noise, phase_.target_shape);
      return;
    }
    trial.rotation = *trial.clamp - trial.hand_angle();
    trial.goal = (trial.output + trial.noise) * direction(-*trial.clamp);
    trial.error = trial.noiseless_error = squared_chord(*trial.clamp);
  }

  void play(std::size_t position, Trial& trial, Outcome& outcome) {
    job_.check_work(outcome.trials);
    reach(trial, random_);
    const double reward = referee_.judge(phase_, trial, chance_.uniform());
    if (trial.feedback) {
      trial.reward = reward;
      agent_.learn(trial);
    } else {
      agent_.rest(1);
    }
    record(position, trial, outcome);
  }

  void start_clocks() {
    if (phase_.stop.filtered_error_below == 0) {
      return;
    }
    AgentRandom earlier{Generator(stream(Use::history)), Generator(stream(Use::motor_history))};
    for (std::size_t position = 0; position < phase_.presented.size(); ++position) {
      clocks_.emplace_back(phase_.stop.filtered_error_below);
      Trial trial = prepare(position);
      for (int i = 0; i < filter_history; ++i) {
        reach(trial, earlier);
        clocks_.back().add(trial.error);
      }
    }
  }

  bool met_stop(std::size_t position, const Trial& next) const {
    const Stop& stop = phase_.stop;
    const auto learned = [](const DurationClock& clock) { return clock.duration() != unlimited; };
    return watched_rewards_ >= stop.rewards || (stop.shaped && shaper_.arrived()) ||
           (position == stop.watched && next.noiseless_error < stop.noiseless_error_below) ||
           (!clocks_.empty() && std::ranges::all_of(clocks_, learned));
  }

  void record(std::size_t position, const Trial& trial, Outcome& outcome) {
    if (const std::span<CurveSums> curve = block_.curve(index_); !curve.empty()) {
      curve[static_cast<std::size_t>(outcome.trials)].add(
          trial, std::exchange(previous_error_, trial.error));
    }
    if (job_.pools_errors(index_)) {
      block_.pooled_errors().push_back(trial.error);
    }
    if (std::vector<Trial>* const trace = block_.trace(run_)) {
      trace->push_back(trial);
    }
    outcome.trials += 1;
    outcome.rewards += trial.reward;
    outcome.hits += trial.error < trial.target_size ? 1 : 0;
    outcome.noiseless_hits += trial.noiseless_error < trial.target_size ? 1 : 0;
    outcome.error_sum += trial.error;
    outcome.noiseless_error_sum += trial.noiseless_error;
    outcome.max_noiseless_error = std::max(outcome.max_noiseless_error, trial.noiseless_error);
    watched_rewards_ += position == phase_.stop.watched ? trial.reward : 0;
    if (!clocks_.empty()) {
      clocks_[position].add(trial.error);
    }
    shaper_.after_trial(position, trial.reward);
    if (shaper_.arrived()) {
      outcome.shaped_after = std::min(outcome.shaped_after, outcome.trials);
    }
  }

  const Job& job_;
  std::size_t index_;
  const Phase& phase_;
  Block& block_;
  std::size_t run_;
  Agent& agent_;
  Referee& referee_;
  AgentRandom random_;
  Generator chance_;
  TargetOrder order_;
  Shaper shaper_;
  std::vector<DurationClock> clocks_;
  double watched_rewards_ = 0;
  double previous_error_ = std::nan("");
};

}  // namespace

void run_stepwise(const Job& job, Block& block) {
  const Experiment& experiment = job.experiment;
  const std::unique_ptr<Agent> agent =
      experiment.model ? experiment.model->make_agent(experiment.targets, job.sampling.engine)
                       : make_reward_agent(experiment.learner, experiment.targets);
  Referee referee(experiment);
  for (std::size_t run = 0; run < block.size(); ++run) {
    stop_if_asked();
    Generator birth(job.streams.state(block.realization(run), 0, Use::birth));
    agent->reset(birth);
    referee.forget();
    for (std::size_t phase = 0; phase < experiment.phases.size(); ++phase) {
      StepwisePhase(job, phase, block, run, *agent, referee).run();
    }
  }
}

}  // namespace reachlab::sim
