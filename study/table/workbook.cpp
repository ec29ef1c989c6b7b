#include "study/table/workbook.hpp"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <charconv>
#include <filesystem>
#include <map>
#include <optional>

#include "study/table/cells.hpp"
#include "study/table/xml.hpp"

namespace reachlab::study::table {
namespace {

// The format's own limits.
constexpr std::size_t most_sheet_rows = 1 << 20;
constexpr std::size_t most_sheet_columns = 1 << 14;

std::optional<std::size_t> index_in(std::string_view digits) {
  std::size_t index = 0;
  const char* const end = digits.data() + digits.size();
  const auto [stop, failure] = std::from_chars(digits.data(), end, index);
  return failure == std::errc() && stop == end ? std::optional(index) : std::nullopt;
}

std::string_view row_part(std::string_view reference) {
  return reference.substr(std::min(reference.find_first_of("0123456789"), reference.size()));
}

// 28 for "AB7", and 0 if there are no letters.
std::size_t column_in(std::string_view reference) {
  std::size_t column = 0;
  for (const char letter : reference.substr(0, 4)) {
    if (letter < 'A' || letter > 'Z') {
      break;
    }
    column = 26 * column + (letter - 'A' + 1);
  }
  return column;
}

}  // namespace

// Collects the text of the tags <t> and <v>, but not a Japanese cell's phonetic guide.
struct Workbook::CellText {
  void open(std::string_view tag) {
    phonetic = phonetic || tag == "rPh";
    wanted = !phonetic && (tag == "t" || tag == "v");
  }
  void close(std::string_view tag) {
    phonetic = phonetic && tag != "rPh";
    wanted = false;
  }
  void add(std::string_view piece) {
    if (wanted) {
      text += piece;
    }
  }

  std::string text;
  bool wanted = false;
  bool phonetic = false;
};

class Workbook::SheetReader {
 public:
  explicit SheetReader(Workbook& book) : book_(book) {}

  SheetText read(const std::string& entry) && {
    read_xml(book_.archive_, entry,
             {.open = [this](const XmlTag& tag) { open(tag); },
              .close = [this](std::string_view tag) { close(tag); },
              .text = [this](std::string_view piece) { cell_.add(piece); }});
    return std::move(sheet_);
  }

 private:
  void open(const XmlTag& tag) {
    cell_.open(tag.name);
    if (tag.name == "c") {
      const std::size_t given = column_in(tag["r"]);
      advance(column_, given > 0 ? given : column_ + 1, most_sheet_columns);
      type_ = tag["t"];
      cell_.text.clear();
      has_formula_ = false;
    } else if (tag.name == "row") {
      const std::size_t before = row_;
      advance(row_, index_in(tag["r"]).value_or(row_ + 1), most_sheet_rows);
      append(std::string(row_ - std::max<std::size_t>(before, 1), '\n'));
      column_ = 0;
      written_column_ = 1;
      sheet_.hidden_rows += truth_in(tag["hidden"]) == true ? 1 : 0;
    } else if (tag.name == "f") {
      has_formula_ = true;
    } else if (tag.name == "mergeCell") {
      const std::string_view range = tag["ref"];
      const std::size_t colon = range.find(':');
      sheet_.merges_over_rows +=
          row_part(range.substr(0, colon)) != row_part(range.substr(colon + 1)) ? 1 : 0;
    }
  }

  void close(std::string_view tag) {
    cell_.close(tag);
    if (tag == "c") {
      sheet_.formulas_without_values +=
          has_formula_ && cell_.text.empty() && type_ != "str" ? 1 : 0;
      write(value());
    } else if (tag == "row" && written_column_ > 1) {
      // Short rows would pass for cut ones; the widest so far is usually the header.
      widest_ = std::max(widest_, written_column_);
      append(std::string(widest_ - written_column_, ','));
      written_column_ = widest_;
    }
  }

  void advance(std::size_t& position, std::size_t next, std::size_t most) const {
    if (next <= position || next > most) {
      book_.archive_.refuse_as_damaged("its cells are out of order or out of range");
    }
    position = next;
  }

  std::string_view value() const {
    if (cell_.text.empty() || (type_ != "s" && type_ != "b")) {
      return cell_.text;
    }
    if (type_ == "b") {
      return truth_in(cell_.text) == true ? "TRUE" : "FALSE";
    }
    const std::size_t index = index_in(trimmed(cell_.text)).value_or(book_.string_ends_.size());
    if (index >= book_.string_ends_.size()) {
      book_.archive_.refuse_as_damaged("a cell refers to a text that is not there");
    }
    const std::size_t start = index == 0 ? 0 : book_.string_ends_[index - 1];
    return std::string_view(book_.strings_).substr(start, book_.string_ends_[index] - start);
  }

  void write(std::string_view value) {
    if (value.empty() || column_ < written_column_) {
      return;
    }
    append(std::string(column_ - written_column_, ','));
    written_column_ = column_;
    if (value.find_first_of(",\"\n\r") == std::string_view::npos) {
      append(value);
      return;
    }
    std::string quoted = boost::replace_all_copy(std::string(value), "\"", "\"\"");
    std::ranges::replace_if(
        quoted, [](char letter) { return letter == '\n' || letter == '\r'; }, ' ');
    append('"' + quoted + '"');
  }

  // A few bytes can ask for a long shared text, or for thousands of empty cells.
  void append(std::string_view text) {
    book_.archive_.charge(text.size());
    sheet_.text += text;
  }

  Workbook& book_;
  SheetText sheet_;
  CellText cell_;
  std::string type_;
  bool has_formula_ = false;
  std::size_t row_ = 0;
  std::size_t column_ = 0;
  std::size_t written_column_ = 1;
  std::size_t widest_ = 1;
};

Workbook::Workbook(Archive& archive) : archive_(archive) {
  std::map<std::string, std::string, std::less<>> worksheets;
  std::string shared_strings;
  read_xml(archive, "xl/_rels/workbook.xml.rels", {.open = [&](const XmlTag& tag) {
             const std::string entry = (std::filesystem::path("/xl") / tag["Target"])
                                           .lexically_normal()
                                           .relative_path()
                                           .string();
             if (tag["Type"].ends_with("/worksheet")) {
               worksheets.emplace(tag["Id"], entry);
             } else if (tag["Type"].ends_with("/sharedStrings")) {
               shared_strings = entry;
             }
           }});
  read_xml(archive, "xl/workbook.xml", {.open = [&](const XmlTag& tag) {
             if (const auto found = worksheets.find(tag["id"]);
                 tag.name == "sheet" && found != worksheets.end()) {
               sheets_.push_back({std::string(tag["name"]), found->second,
                                  !tag["state"].empty() && tag["state"] != "visible"});
               worksheets.erase(found);
             }
           }});
  if (archive.has(shared_strings)) {
    read_shared_strings(shared_strings);
  }
}

void Workbook::read_shared_strings(const std::string& entry) {
  CellText all;
  read_xml(archive_, entry,
           {.open = [&](const XmlTag& tag) { all.open(tag.name); },
            .close =
                [&](std::string_view tag) {
                  all.close(tag);
                  if (tag == "si") {
                    string_ends_.push_back(static_cast<std::uint32_t>(all.text.size()));
                  }
                },
            .text = [&](std::string_view piece) { all.add(piece); }});
  strings_ = std::move(all.text);
}

SheetText Workbook::read(const Sheet& sheet) { return SheetReader(*this).read(sheet.entry); }

}  // namespace reachlab::study::table
