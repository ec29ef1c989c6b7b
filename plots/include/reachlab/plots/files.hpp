#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace reachlab::plots {

/// Both throw std::system_error, which names the file, unless every byte was transferred.
std::string read_file(const std::filesystem::path& path);
void write_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace reachlab::plots
