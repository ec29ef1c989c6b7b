#include <algorithm>
#include <nlohmann/json.hpp>
#include <reachlab/core/version.hpp>
#include <reachlab/sim/machine.hpp>
#include <reachlab/verify/result.hpp>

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

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

Json path_of(const Picture* picture) { return picture != nullptr ? Json(picture->path) : Json(); }

Json json_of(const Interval& interval) { return {interval.low, interval.high}; }

Json numbers_of(const Comparison& comparison, const Paper& paper) {
  std::vector<Setting> settings = comparison.settings;
  if (paper.former_settings) {
    std::ranges::copy(paper.former_settings(comparison), std::back_inserter(settings));
  }
  Json parameters = Json::object();
  for (const Setting& setting : settings) {
    parameters[setting.name] = setting.is_word ? Json(setting.text) : Json(setting.value);
  }
  const Measurement& measured = comparison.measured;
  return {{"quantity", comparison.quantity}, {"parameters", parameters},
          {"expected", comparison.expected}, {"accepted", json_of(comparison.accepted)},
          {"measured", measured.value},      {"interval", json_of(measured.interval)},
          {"samples", measured.samples}};
}

Json json_of(const Comparison& comparison, const Result& result, double resolution) {
  const Claim& claim = *result.claim;
  Json json = numbers_of(comparison, *claim.paper);
  json["test"] = comparison.measured.method;
  json["false_alarm"] = comparison.measured.false_alarm;
  json["verdict"] = name_of(judge(comparison, claim.published(), resolution));
  if (claim.published()) {
    json["reading"] = result.readings.at(comparison.reading).reading.name();
    json["vague_word"] = text_or_null(comparison.vague_word);
    json["corrected"] = comparison.of_correction;
  } else {
    json["resolution"] = or_null(comparison.resolution);
    json["control_rejected"] = or_null(comparison.control_rejected);
  }
  return json;
}

Json json_of(const ReadingResult& reading) {
  const std::optional<Comparison>& first = reading.first;
  return {{"name", reading.reading.name()},
          {"quantity", first ? Json(first->quantity) : Json()},
          {"measured", first ? Json(first->measured.value) : Json()},
          {"interval", first ? json_of(first->measured.interval) : Json()},
          {"agrees", reading.outcome == Outcome::agrees},
          {"outcome", name_of(reading.outcome)},
          {"corrected_outcome", reading.corrected ? Json(name_of(*reading.corrected)) : Json()},
          {"misses", reading.misses}};
}

void add_published(Json& json, const Result& result) {
  const Claim& claim = *result.claim;
  json["finding"] = name_of(*result.finding);
  json["weight"] = name_of(*claim.weight);
  json["paper_says"] = claim.statement;
  json["criterion"] = claim.criterion;
  json["calibration"] = text_or_null(claim.calibration);
  json["correction"] = text_or_null(claim.correction);
  json["left_open"] = Json::array();
  for (const Choice& choice : claim.readings.choices) {
    json["left_open"].push_back({{"name", choice.name}, {"why", choice.why}});
  }
  json["readings"] = Json::array();
  for (const ReadingResult& reading : result.readings) {
    json["readings"].push_back(json_of(reading));
  }
  const std::optional<Record>& record = claim.record;
  json["on_record"] = record ? Json(name_of(verdict_of(record->finding))) : Json();
  json["recorded_finding"] = record ? Json(name_of(record->finding)) : Json();
  json["recorded_range"] = record && record->range ? json_of(*record->range) : Json();
  json["reason"] = claim.reason;
}

void add_theory(Json& json, const Result& result) {
  json["resolution"] = or_null(result.resolution());
  json["control_rejected"] = result.control_rejected();
  json["rivals"] = Json::array();
  for (const RivalResult& rival : result.rivals()) {
    json["rivals"].push_back({{"name", rival.name},
                              {"rejected", rival.rejections > 0},
                              {"rejections", rival.rejections},
                              {"comparisons", rival.comparisons}});
  }
}

Json json_of(const JointFit& fit, const Pictures& pictures) {
  const auto names = [](const std::vector<Reading>& readings) {
    std::vector<std::string> list(readings.size());
    std::ranges::transform(readings, list.begin(), &Reading::name);
    return list;
  };
  return {{"id", fit.id()},
          {"source", fit.readings.shared_by},
          {"claims", fit.claims},
          {"fitting_readings", names(fit.fitting())},
          {"loosely_fitting_readings", names(fit.loosely_fitting())},
          {"undecided_readings", names(fit.undecided())},
          {"conclusion", fit.conclusion()},
          {"figure", path_of(pictures.find(fit.id()))}};
}

Json findings_tally(const std::vector<Result>& results) {
  Json tally = Json::object();
  for (const Finding finding : all_findings) {
    tally[std::string(name_of(finding))] =
        std::ranges::count(results, std::optional(finding), &Result::finding);
  }
  return tally;
}

Json json_of(const Result& result, const Pictures& pictures, const Settings& settings) {
  const Claim& claim = *result.claim;
  Json json{{"id", claim.id},
            {"group", claim.group()},
            {"kind", claim.kind()},
            {"source", claim.source},
            {"statement", claim.statement},
            {"verdict", name_of(result.verdict)}};
  const Comparison* const headline = result.headline();
  const Json numbers = numbers_of(headline != nullptr ? *headline : Comparison{}, *claim.paper);
  for (const auto& item : numbers.items()) {
    json[item.key()] = headline != nullptr ? item.value() : Json();
  }
  json["title"] = claim.title;
  const Picture* const picture = pictures.find(figure_name(claim));
  json["figure"] = path_of(picture);
  json["caption"] = picture != nullptr ? Json(picture->caption) : Json();
  if (claim.published()) {
    json["readings_figure"] = path_of(pictures.find(readings_figure_name(claim)));
    add_published(json, result);
  } else {
    add_theory(json, result);
  }
  json["alarm"] = text_or_null(alarm_about(result, settings));
  json["assumptions"] = claim.assumptions;
  json["doubt"] = result.doubt;
  json["notes"] = result.evidence.notes;
  json["engines"] = result.evidence.engines;
  json["comparisons"] = Json::array();
  for (const Comparison& comparison : result.evidence.comparisons) {
    json["comparisons"].push_back(json_of(comparison, result, settings.resolution));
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
            {"all_samples", !report.settings.stop_early},
            {"strict", report.settings.strict},
            {"resolution", report.settings.resolution},
            {"false_alarm_budget", false_alarm_budget},
            {"left_out", report.left_out},
            {"findings", findings_tally(report.results)},
            {"joint_fits", Json::array()},
            {"claims", Json::array()},
            {"timings", {{"seconds", report.seconds}}}};
  for (const Result& result : report.results) {
    json["claims"].push_back(json_of(result, pictures, report.settings));
    json["timings"]["claims"][result.claim->id] = result.seconds;
  }
  for (const JointFit& fit : joint_fits(report)) {
    json["joint_fits"].push_back(json_of(fit, pictures));
  }
  return json.dump(1, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace reachlab::verify
