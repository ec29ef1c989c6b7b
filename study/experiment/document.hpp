#pragma once

#include <functional>
#include <map>
#include <memory>
#include <nlohmann/json.hpp>
#include <optional>
#include <reachlab/study/held_files.hpp>
#include <string>
#include <vector>

// A settings file as a tree, and reading from it with errors that name the file, the line and the
// rule.
namespace reachlab::study {

using Tree = nlohmann::json;
class InputFiles;

struct Document {
  std::string file;
  std::string text;
  Tree tree;
  std::map<std::string, std::size_t> lines;  ///< by key, such as "phase.2.rotation.step"
  std::shared_ptr<InputFiles> inputs;        ///< shared with the documents made from this one
};

Document parse_document(std::string file, std::string text, HeldFiles held = {});

using Check = std::function<void(std::string_view, double)>;

/// One table of a document. A key that is absent gives nothing.
class Section {
 public:
  explicit Section(const Document& document) : Section(document, document.tree, "") {}

  /// Refuses any other key, and suggests the nearest.
  void allow_only(const std::vector<std::string>& keys) const;
  void allow_one_of(const std::string& key, const std::string& other) const;

  bool has(const std::string& key) const { return table_->contains(key); }
  bool has_table(const std::string& key) const { return has(key) && table_->at(key).is_object(); }
  bool has_list(const std::string& key) const { return has(key) && table_->at(key).is_array(); }

  const Tree& tree() const { return *table_; }
  InputFiles& inputs() const { return *document_->inputs; }
  /// Another table in this one's place, for errors to name. It must outlive the result.
  Section with(const Tree& table) const { return {*document_, table, path_}; }

  std::optional<double> number(const std::string& key, const Check& check) const;
  double required_number(const std::string& key, const Check& check) const;
  std::optional<std::vector<double>> numbers(const std::string& key, std::size_t most) const;
  /// The entries of a list of any kind, under the keys "1", "2" and so on.
  void for_each_in(const std::string& key, std::size_t most,
                   const std::function<void(const Section&, const std::string&)>& take) const;
  std::optional<bool> truth(const std::string& key) const;
  std::optional<std::string> text(const std::string& key) const;

  /// The position of the key's value among these names, as an enumeration in their order.
  template <class Enumeration>
  std::optional<Enumeration> choice(const std::string& key,
                                    const std::vector<std::string>& names) const {
    const std::optional<std::size_t> position = position_among(key, names);
    return position ? std::optional(static_cast<Enumeration>(*position)) : std::nullopt;
  }

  /// The table once for each entry of its lists, which must be equally long, with that entry in
  /// place of each list. Without lists it is the table alone.
  std::vector<Tree> for_each_entry(std::size_t most) const;

  /// An empty table if it is absent.
  Section table(const std::string& key) const;
  std::vector<Section> tables(const std::string& key, std::size_t most) const;

  /// Throws InvalidArgument with the place of this key, or else of the table.
  [[noreturn]] void refuse(const std::string& key, const std::string& message) const;
  std::string name_of(const std::string& key) const {
    return path_.empty() ? key : path_ + "." + key;
  }

 private:
  Section(const Document& document, const Tree& table, std::string path)
      : document_(&document), table_(&table), path_(std::move(path)) {}

  const Tree* list(const std::string& key, std::size_t most, std::string_view kind) const;
  const Tree* find(const std::string& key, bool (Tree::*is_right)() const noexcept,
                   std::string_view kind) const;
  std::optional<std::size_t> position_among(const std::string& key,
                                            const std::vector<std::string>& names) const;

  const Document* document_;
  const Tree* table_;
  std::string path_;
};

/// One list of keys after another.
inline std::vector<std::string> joined(std::vector<std::string> keys,
                                       const std::vector<std::string>& more) {
  keys.insert(keys.end(), more.begin(), more.end());
  return keys;
}

Check between(double least, double most);
Check whole(double least, double most);

}  // namespace reachlab::study
