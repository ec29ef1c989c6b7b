#include <reachlab/plots/internal/files.hpp>
#include <reachlab/plots/internal/output_folder.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace reachlab::test::apps_output_folder {

using plots::OutputFolder;
using plots::read_file;
using plots::write_file;

TEST_CASE("An output folder changes only on commit, and keeps other people's files") {
  const ScratchFolder folder;
  write_file(folder / "mine.txt", "mine");
  {
    OutputFolder first({folder.path()});
    write_file(first.staging() / "kept", "first");
    std::filesystem::create_directory(first.staging() / "figures");
    write_file(first.staging() / "figures/stale", "first");
    first.commit_replacing_last();
  }
  {
    const OutputFolder abandoned({folder.path()});
    write_file(abandoned.staging() / "kept", "half");
  }
  CHECK(read_file(folder / "kept") == "first");

  OutputFolder second({folder.path()});
  write_file(second.staging() / "kept", "second");
  second.commit_replacing_last();
  CHECK(read_file(folder / "kept") == "second");
  CHECK_FALSE(std::filesystem::exists(folder / "figures/stale"));
  CHECK(read_file(folder / "mine.txt") == "mine");
}

TEST_CASE("If something has come into the way, nothing moves, and the results are set aside") {
  const ScratchFolder folder;
  OutputFolder output({folder.path()});
  write_file(output.staging() / "a", "new");
  write_file(output.staging() / "b", "new");
  const std::string obstacle = GENERATE("mkdir b", "echo mine > b", "ln -s nowhere b");
  REQUIRE(shell(folder, obstacle).status == 0);
  CHECK_THROWS_WITH(output.commit(), says("new-results"));
  CHECK_FALSE(std::filesystem::exists(folder / "a"));
  CHECK(read_file(folder / "new-results/b") == "new");
}

}  // namespace reachlab::test::apps_output_folder
