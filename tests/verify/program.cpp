// The verify program, as a user runs it.
#include <nlohmann/json.hpp>
#include <reachlab/plots/internal/files.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace reachlab::test::verify_program {

using plots::read_file;

nlohmann::json report_in(const std::filesystem::path& folder) {
  return nlohmann::json::parse(read_file(folder / "report.json"));
}

TEST_CASE("verify writes a complete report, the same on any number of threads") {
  const ScratchFolder folder;
  const std::string command =
      "verify p1.best-noise p1.target-radius --quick --figure-format svg,png --seed 7";
  const Finished run =
      shell(folder, command + " --threads 1 && " + command + " --threads 3 --out three");
  REQUIRE(run.status == 0);
  CHECK(run.errors.empty());
  CHECK_FALSE(contains(run.out, "\x1b"));

  const nlohmann::json report = report_in(folder / "report");
  CHECK(report["claims"] == report_in(folder / "three")["claims"]);
  CHECK(report["format"] == 1);
  CHECK(report["seed"] == 7);
  const nlohmann::json& theory = report["claims"][0];
  for (const char* key :
       {"id", "group", "kind", "source", "statement", "parameters", "expected", "measured",
        "interval", "samples", "verdict", "figure", "resolution", "control_rejected"}) {
    CAPTURE(key);
    CHECK_FALSE(theory.at(key).is_null());
  }
  CHECK(theory["verdict"] == "pass");
  CHECK(report["claims"][1]["verdict"] == "differs");
  for (const char* ending : {"svg", "png", "gp", "csv"}) {
    CHECK(
        std::filesystem::exists(folder / (std::string("report/figures/p1.best-noise.") + ending)));
  }
  const std::string page = read_file(folder / "report/index.html");
  CHECK(contains(page, ">Errata</h2>"));
  CHECK(contains(page, "src=\"data:image/svg+xml"));
  CHECK_FALSE(
      (contains(page, "src=\"http") || contains(page, "<link") || contains(page, "url(fonts")));
}

TEST_CASE("REACHLAB_SIMD caps the instruction set, and a wrong value is refused") {
  const ScratchFolder folder;
  const auto under = [&](const std::string& cap) {
    return shell(folder, "REACHLAB_SIMD=" + cap + " verify p1.wait --quick --out " + cap);
  };
  for (const char* cap : {"avx512", "avx2", "baseline"}) {
    REQUIRE(under(cap).status == 0);
  }
  const nlohmann::json widest = report_in(folder / "avx512");
  const nlohmann::json narrower = report_in(folder / "avx2");
  CHECK(narrower["simd"] == (widest["simd"] == "AVX-512" ? "AVX2" : widest["simd"]));
  CHECK(narrower["claims"] == widest["claims"]);
  CHECK_FALSE(contains(report_in(folder / "baseline")["simd"].get<std::string>(), "AVX"));
  const Finished wrong = under("sse");
  CHECK(wrong.status == 2);
  CHECK(contains(wrong.errors, "REACHLAB_SIMD is 'sse'"));
}

TEST_CASE("verify checks at the user's parameters, on the engine that they need") {
  const ScratchFolder folder;
  REQUIRE(
      shell(folder, "verify p1 --noise 0.05 --target-size 0.02 --rotation -390 --quick").status ==
      0);
  const nlohmann::json claims = report_in(folder / "report")["claims"];
  CHECK(claims.size() == 6);
  for (const nlohmann::json& claim : claims) {
    CHECK(claim["verdict"] == "pass");
    CHECK(claim["parameters"]["target_size"] == 0.02);
  }
  CHECK(claims.back()["engines"][0] == "skip");
}

TEST_CASE("Without a working gnuplot, verify says so and still saves the numbers") {
  const ScratchFolder folder;
  const std::string setup = GENERATE("mkdir bin",
                                     "mkdir bin && printf '#!/bin/sh\\necho broken >&2; exit 3' > "
                                     "bin/gnuplot && chmod +x bin/gnuplot");
  const Finished run = shell(
      folder,
      setup +
          " && program=$(command -v verify) && PATH=$PWD/bin $program generalization.half-width");
  CHECK(run.status == 1);
  CHECK(contains(run.errors, "gnuplot"));
  CHECK(report_in(folder / "report")["claims"][0]["verdict"] == "pass");
  CHECK(std::filesystem::exists(folder / "report/figures/generalization.half-width.csv"));
  CHECK(contains(read_file(folder / "report/index.html"), "Figures are missing"));
}

TEST_CASE("A run that is killed while it draws leaves the earlier report whole") {
  const ScratchFolder folder;
  REQUIRE(shell(folder, "verify generalization.half-width && cp -r report before").status == 0);
  CHECK(shell(folder,
              "mkdir bin && printf '#!/bin/sh\\nkill -9 $PPID' > bin/gnuplot && chmod +x "
              "bin/gnuplot && "
              "PATH=$PWD/bin:$PATH verify generalization.half-width --rho 2")
            .status != 0);
  CHECK(shell(folder, "diff -r -x '.reachlab-partial*' -x .reachlab-lock before report").status ==
        0);
  CHECK(shell(folder, "verify p1.target-radius && ! ls -d report/.reachlab-partial*").status == 0);
}

TEST_CASE("verify lists, explains and calibrates") {
  const ScratchFolder folder;
  CHECK(contains(shell(folder, "verify list").out, "stationary.uniform-law"));
  CHECK(contains(shell(folder, "verify explain stationary.uniform-law").out, "Metropolis"));
  const Finished calibration = shell(folder, "verify calibrate interference.limit --seeds 20");
  CHECK(calibration.status == 0);
  CHECK(contains(calibration.out, "uniform  20"));
  CHECK(contains(shell(folder, "verify --help").out, "Examples"));
  CHECK(std::filesystem::is_empty(folder.path()));
}

}  // namespace reachlab::test::verify_program
