#pragma once

#include <reachlab/verify/result.hpp>

/// @file
/// Claims, and the papers that they are about.
namespace reachlab::verify {

/// The results of some claims, in the order in which they were named.
using Sources = std::vector<const Result*>;

/// One conclusion, with its picture. It is told only if all its claims ran and came out as on
/// record, so its words cannot outlive what they describe.
struct Highlight {
  std::string id;
  int rank;  ///< among those of all papers; 1 is the most important
  std::string heading;
  std::vector<std::string> claims;
  std::function<std::string(const Sources&)> text;
  std::function<plots::Figure(const Sources&)> figure;
};

/// One of a model's equations, and the words that lead to it.
struct Equation {
  std::string words;
  std::string tex;
};

/// A row in the table of a paper's symbols.
struct Symbol {
  std::string symbol;
  std::string meaning;
};

/// A heading over the published claims about some of a paper's figures.
struct Topic {
  std::string title;
  std::vector<std::string> figures;  ///< "Fig 1", "Fig S2"
};

/// The claims whose id starts with `name` and a dot.
struct Group {
  std::string name;
  std::string title;
};

/// What the report tells a reader who has not seen a paper. The id, name and groups are required.
struct Paper {
  std::string id;    ///< names its page; in small letters, digits and dashes
  std::string name;  ///< "Author et al. 2020"
  std::string citation = {};
  std::string doi = {};
  std::string gist = {};     ///< the model, in a sentence
  std::string drawing = {};  ///< SVG
  std::string drawing_caption = {};
  std::vector<Equation> equations = {};
  std::vector<Symbol> symbols = {};
  std::vector<Highlight> highlights = {};
  std::vector<Topic> topics = {};  ///< for a paper whose claims are all in one group
  std::vector<Group> groups = {};
  /// What users may set. A name that two papers share must mean the same in both.
  std::vector<Input> parameters = {};
  /// What its published claims came to: a table with the header `claim,finding,low,high`.
  std::string records = {};
  /// Turns a point of the user's into one that can be simulated.
  std::function<Point(const Point&)> prepare = {};
  /// More `parameters` for a comparison in `report.json`, under names that scripts rely on.
  std::function<std::vector<Setting>(const Comparison&)> former_settings = {};
  /// The ids of a few quick claims to run before all others, so that a long run shows something.
  std::vector<std::string> first_claims = {};
};

/// What a report says of itself. Parts that are empty are left out.
struct Preface {
  std::string title = "Which claims hold?";  ///< of a report with published claims
  std::string subtitle = {};
  std::string introduction = {};  ///< leads to the list of papers
  std::string readings = {};      ///< who chose the readings and criteria, and from what
  std::string copies = {};        ///< which copies of the papers were used
  std::string errata = {};        ///< how far the errata were checked
  std::string independence = {};  ///< why agreement of formula and simulation is evidence
  std::string command = {};       ///< the program that repeats a run, with the flags of `verify`
};

/// Claims to run. It is cheap to copy.
class Catalogue {
 public:
  explicit Catalogue(Preface preface = {}) : preface_(std::move(preface)) {}

  /// Before its claims. Both throw InvalidArgument for an id that is malformed or taken.
  void add_paper(Paper paper);
  /// A claim whose group is no paper's goes on a page for your own claims.
  void add(Claim claim);

  const Preface& preface() const { return preface_; }
  std::vector<const Paper*> papers() const;
  const std::vector<Group>& groups() const { return groups_; }
  /// By group, theory before published, then by id.
  std::vector<const Claim*> claims() const;
  /// Those that these groups, ids or "all" name. An unknown name throws InvalidArgument.
  std::vector<const Claim*> select(const std::vector<std::string>& names) const;

 private:
  std::shared_ptr<const Paper> paper_for(const std::string& group);

  Preface preface_;
  std::vector<std::shared_ptr<const Paper>> papers_;
  std::vector<Group> groups_;
  std::vector<std::shared_ptr<const Claim>> claims_;
};

}  // namespace reachlab::verify
