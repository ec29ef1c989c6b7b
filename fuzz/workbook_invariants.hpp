#pragma once

#include <boost/crc.hpp>

#include "fuzz/table_invariants.hpp"
#include "study/table/documents.hpp"

namespace reachlab::fuzz {

using Entries = std::vector<std::pair<std::string, std::string>>;

/// Without compression, and by hand, so that a changed entry always has the right checksum.
inline std::string zip_of(const Entries& entries) {
  const auto little_endian = [](std::size_t value, int bytes) {
    std::string text;
    for (int i = 0; i < bytes; ++i) {
      text += static_cast<char>(value >> (8 * i) & 0xff);
    }
    return text;
  };
  std::string files;
  std::string directory;
  for (const auto& [name, content] : entries) {
    boost::crc_32_type checksum;
    checksum.process_bytes(content.data(), content.size());
    const std::string facts = little_endian(20, 2) + std::string(8, '\0') +
                              little_endian(checksum.checksum(), 4) +
                              little_endian(content.size(), 4) + little_endian(content.size(), 4) +
                              little_endian(name.size(), 4);
    directory.append("PK\x01\x02")
        .append(little_endian(20, 2))
        .append(facts)
        .append(10, '\0')
        .append(little_endian(files.size(), 4))
        .append(name);
    files.append("PK\x03\x04").append(facts).append(name).append(content);
  }
  return files + directory + "PK\x05\x06" + little_endian(0, 4) + little_endian(entries.size(), 2) +
         little_endian(entries.size(), 2) + little_endian(directory.size(), 4) +
         little_endian(files.size(), 4) + little_endian(0, 2);
}

/// From sheets, each a name and its XML, and the XML of the shared texts.
inline std::string workbook_of(const Entries& sheets, const std::string& strings = "<sst/>") {
  std::string book = "<workbook xmlns:r='r'><sheets>";
  std::string links =
      "<Relationships><Relationship Id='s' Type='t/sharedStrings' Target='strings.xml'/>";
  Entries entries{{"xl/strings.xml", strings}};
  for (const auto& [name, xml] : sheets) {
    const std::string id = std::to_string(entries.size());
    book.append("<sheet name='").append(name).append("' r:id='").append(id).append("'/>");
    links.append("<Relationship Type='t/worksheet' Id='")
        .append(id)
        .append("' Target='sheets/")
        .append(id)
        .append(".xml'/>");
    entries.emplace_back("xl/sheets/" + id + ".xml", xml);
  }
  entries.emplace_back("xl/workbook.xml", book + "</sheets></workbook>");
  entries.emplace_back("xl/_rels/workbook.xml.rels", links + "</Relationships>");
  return zip_of(entries);
}

/// Whatever the bytes, they are refused as bad input, or give no more text than the limit, which is
/// then read soundly.
inline Reading read_any_file(std::string bytes, unsigned choice) {
  constexpr std::size_t limit = 1 << 18;
  const std::size_t size = bytes.size();
  try {
    const auto documents = documents_in("fuzz.xlsx", std::move(bytes), options_for(choice), limit);
    // A code page's byte can take three in UTF-8.
    return documents.at(0).text.size() <= 3 * std::max(limit, size)
               ? read_anything(documents[0].text, choice)
               : Reading::unsound;
  } catch (const InvalidArgument& error) {
    return std::string_view(error.what()).find('\n') == std::string_view::npos ? Reading::refused
                                                                               : Reading::unsound;
  }
}

}  // namespace reachlab::fuzz
