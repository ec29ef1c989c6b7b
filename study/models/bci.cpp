#include "study/experiment/cursor_task.hpp"

namespace reachlab::study::bci_model {

void add_to(Models& models) {
  models.add_known(
      {.name = "bci",
       .teacher = fit::Teacher::reward,
       .title = "the brain-computer interface of Legenstein et al. (2010)",
       .description =
           "Noisy neurons steer a cursor in three dimensions through a decoder. Their weights "
           "learn from one reward, which says how well each step points at the target.",
       .read_own_task = [](const Section& file, const Judging& judging, const ModelRef& model) {
         CursorTask task = read_cursor_task(file, judging);
         task.model = model;
         return cursor_protocol(std::move(task));
       }});
}

}  // namespace reachlab::study::bci_model
