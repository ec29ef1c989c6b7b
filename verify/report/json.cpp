#include <nlohmann/json.hpp>
#include <reachlab/core/version.hpp>
#include <reachlab/sim/machine.hpp>

#include "verify/report/documents.hpp"

namespace reachlab::verify {
namespace {

// It writes an infinite end of a range as null.
using Json = nlohmann::ordered_json;

constexpr int report_format = 1;

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

Json numbers_of(const Comparison& comparison) {
  Json parameters = Json::object();
  for (const Setting& setting : comparison.settings) {
    parameters[setting.name] = setting.name == "reward" ? Json(setting.text) : Json(setting.value);
  }
  const Measurement& measured = comparison.measured;
  return {{"quantity", comparison.quantity},
          {"parameters", parameters},
          {"expected", comparison.expected},
          {"accepted", {comparison.accepted.low, comparison.accepted.high}},
          {"measured", measured.value},
          {"interval", {measured.interval.low, measured.interval.high}},
          {"samples", measured.samples}};
}

Json json_of(const Comparison& comparison, const Claim& claim, double resolution) {
  Json json = numbers_of(comparison);
  json["test"] = comparison.measured.method;
  json["false_alarm"] = comparison.measured.false_alarm;
  json["verdict"] = name_of(judge(comparison, claim.published(), resolution));
  if (!claim.published()) {
    json["resolution"] = or_null(comparison.resolution);
    json["control_rejected"] = or_null(comparison.control_rejected);
  }
  return json;
}

Json json_of(const Result& result, const Pictures& pictures, double resolution) {
  const Claim& claim = *result.claim;
  Json json{{"id", claim.id},
            {"group", claim.group()},
            {"kind", claim.kind()},
            {"source", claim.source},
            {"statement", claim.statement},
            {"verdict", name_of(result.verdict)}};
  const Comparison* const headline = result.headline();
  const Json numbers = numbers_of(headline != nullptr ? *headline : Comparison{});
  for (const auto& item : numbers.items()) {
    json[item.key()] = headline != nullptr ? item.value() : Json();
  }
  const std::string owner = pictures.owner_for(claim);
  json["figure"] = owner.empty() ? Json() : Json(pictures.paths.at(owner));
  if (claim.published()) {
    json["on_record"] = name_of(*claim.on_record);
    json["reason"] = claim.reason;
  } else {
    json["resolution"] = or_null(result.resolution());
    json["control_rejected"] = result.control_rejected();
  }
  json["assumptions"] = claim.assumptions;
  json["doubt"] = result.doubt;
  json["notes"] = result.evidence.notes;
  json["engines"] = result.evidence.engines;
  json["comparisons"] = Json::array();
  for (const Comparison& comparison : result.evidence.comparisons) {
    json["comparisons"].push_back(json_of(comparison, claim, resolution));
  }
  return json;
}

}  // namespace

std::string report_json(const Report& report, const Pictures& pictures) {
  Json json{{"format", report_format},
            {"version", version()},
            {"seed", report.settings.seed},
            {"simd", sim::simd_name()},
            {"quick", report.settings.quick},
            {"resolution", report.settings.resolution},
            {"false_alarm_budget", false_alarm_budget},
            {"left_out", report.left_out},
            {"claims", Json::array()},
            {"timings", {{"seconds", report.seconds}}}};
  for (const Result& result : report.results) {
    json["claims"].push_back(json_of(result, pictures, report.settings.resolution));
    json["timings"]["claims"][result.claim->id] = result.seconds;
  }
  return json.dump(1) + '\n';
}

}  // namespace reachlab::verify
