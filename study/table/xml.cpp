#include "study/table/xml.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <exception>

#include "study/table/cells.hpp"

namespace reachlab::study::table {
namespace {

std::int64_t bytes_parsed(XML_Parser parser) {
#if XML_MAJOR_VERSION * 100 + XML_MINOR_VERSION >= 209
  return XML_GetCurrentByteIndex64(parser);
#else
  return XML_GetCurrentByteIndex(parser);
#endif
}

// The parser keeps the open tags, and the whole of an unfinished one.
constexpr int deepest_tag = 64;
constexpr XML_Index longest_tag = 4 << 20;

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

struct XmlStream {
  const XmlHandlers& handlers;
  const Archive& archive;
  XML_Parser parser;
  int depth = 0;
  std::exception_ptr failure = {};

  // An exception must not pass through the parser, which is C.
  template <class Action>
  static void guarded(void* data, Action action) {
    XmlStream& stream = *static_cast<XmlStream*>(data);
    try {
      if (!stream.failure) {
        action(stream);
      }
    } catch (...) {
      stream.failure = std::current_exception();
      XML_StopParser(stream.parser, XML_FALSE);
    }
  }

  void listen() {
    XML_SetUserData(parser, this);
    XML_SetStartElementHandler(parser, [](void* data, const char* name, const char** attributes) {
      guarded(data, [&](XmlStream& stream) {
        if (++stream.depth > deepest_tag) {
          stream.archive.refuse_as_damaged("its tags nest too deeply");
        }
        stream.handlers.open({without_prefix(name), attributes});
      });
    });
    XML_SetEndElementHandler(parser, [](void* data, const char* name) {
      guarded(data, [&](XmlStream& stream) {
        --stream.depth;
        if (stream.handlers.close) {
          stream.handlers.close(without_prefix(name));
        }
      });
    });
    XML_SetCharacterDataHandler(parser, [](void* data, const char* text, int length) {
      guarded(data, [&](XmlStream& stream) {
        if (stream.handlers.text) {
          stream.handlers.text({text, static_cast<std::size_t>(length)});
        }
      });
    });
    // No workbook has one, and its entities could grow without bound.
    XML_SetStartDoctypeDeclHandler(
        parser, [](void* data, const char*, const char*, const char*, int) {
          guarded(data,
                  [](XmlStream& stream) { stream.archive.refuse_as_damaged("it has a DOCTYPE"); });
        });
  }
};

}  // namespace

std::string_view XmlTag::operator[](std::string_view attribute) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (without_prefix(pair[0]) == attribute && !std::string_view(pair[0]).starts_with("xmlns")) {
      return pair[1];
    }
  }
  return {};
}

void read_xml(Archive& archive, const std::string& entry, const XmlHandlers& handlers) {
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(XML_ParserCreate(nullptr),
                                                                       XML_ParserFree);
  if (!parser) {
    throw std::bad_alloc();
  }
  XmlStream stream{handlers, archive, parser.get()};
  stream.listen();
  std::int64_t given = 0;
  std::int64_t parsed = 0;
  const auto parse = [&](std::string_view piece) {
    const XML_Status status = XML_Parse(parser.get(), piece.data(), static_cast<int>(piece.size()),
                                        piece.empty() ? 1 : 0);
    if (stream.failure) {
      std::rethrow_exception(stream.failure);
    }
    given += std::ssize(piece);
    parsed = std::max(parsed, bytes_parsed(parser.get()));
    if (status != XML_STATUS_OK || given - parsed > longest_tag) {
      archive.refuse_as_damaged(fmt::format("{}: {}", in_quotes(entry),
                                            status != XML_STATUS_OK
                                                ? XML_ErrorString(XML_GetErrorCode(parser.get()))
                                                : "a tag is too long"));
    }
  };
  archive.read(entry, parse);
  parse({});
}

}  // namespace reachlab::study::table
