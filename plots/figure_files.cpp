#include <gnuplot-iostream.h>

#include <cerrno>
#include <reachlab/plots/internal/draw.hpp>
#include <reachlab/plots/internal/files.hpp>
#include <system_error>

#include "script.hpp"

namespace reachlab::plots {

bool is_our_script(const std::filesystem::path& file) {
  std::string opening(script_opening.size(), ' ');
  return std::filesystem::is_regular_file(file) &&
         std::ifstream(file).read(opening.data(), std::ssize(opening)) && opening == script_opening;
}

void write_sources(const Figure& figure, const std::filesystem::path& folder,
                   const std::string& name, std::string_view format) {
  write_file(folder / (name + ".csv"), data_table(figure));
  // To a file, not down gnuplot-iostream's pipe, which hides a failing or missing gnuplot.
  const std::filesystem::path script = folder / (name + ".gp");
  Gnuplot stream(">" + script.string());
  write_script(stream, figure, name, format);
  if (!stream.flush()) {
    throw std::system_error(errno, std::generic_category(), "cannot write " + script.string());
  }
}

}  // namespace reachlab::plots
