#include "verify/papers/papers.hpp"

namespace reachlab::verify {

Catalogue published_catalogue() {
  Catalogue catalogue(
      {.title = "Which results on motor learning hold?",
       .subtitle = "Published models of how a reach adapts, rebuilt and tested.",
       .introduction =
           "When a cursor is turned away from the hand that moves it, people and animals learn to "
           "reach so that it hits the target again. We rebuilt these models of that learning from "
           "their papers, and set what each paper says against what its model does.",
       .readings =
           "We had the texts and captions, but not the figures. The readings and criteria are "
           "model-labelled: a language model chose them, and the authors have not reviewed them.",
       .copies = "We worked from machine transcriptions of the papers.",
       .errata = "These are not checked against the publishers' copies. We worked from machine "
                 "transcriptions, so a slip may be the transcription's and not the authors'.",
       .independence =
           "We wrote the formulas and the simulators apart, so that each checks the other.",
       .command = "./run verify"});
  add_each_paper(catalogue);
  return catalogue;
}

}  // namespace reachlab::verify
