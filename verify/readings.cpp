#include <reachlab/verify/readings.hpp>

namespace reachlab::verify {

Choice choice_of(const Input& input, const std::vector<double>& values, std::string why) {
  Choice choice{.name = input->symbol.empty() ? input->name : input->symbol,
                .why = std::move(why),
                .input = input};
  for (const double value : values) {
    choice.options.push_back(setting(input, value));
  }
  return choice;
}

Choice choice_of(const std::string& name, const std::vector<double>& values, std::string why) {
  Choice choice{.name = name, .why = std::move(why)};
  for (const double value : values) {
    choice.options.push_back(setting(name, name, value));
  }
  return choice;
}

Choice choice_among(const std::string& name, const std::vector<std::string>& alternatives,
                    std::string why) {
  Choice choice{.name = name, .why = std::move(why)};
  for (const std::string& alternative : alternatives) {
    choice.options.push_back({name, static_cast<double>(choice.options.size()), alternative});
  }
  return choice;
}

Readings Readings::with(Choice choice) const {
  Readings more = *this;
  more.choices.push_back(std::move(choice));
  more.own += 1;
  return more;
}

std::string Reading::name() const { return options.empty() ? "as stated" : settings_text(options); }

std::vector<Reading> each_reading(const Readings& readings) {
  std::vector<Reading> all(1);
  for (const Choice& choice : readings.choices) {
    std::vector<Reading> longer;
    for (const Reading& reading : all) {
      for (const Setting& option : choice.options) {
        longer.push_back({longer.size(), reading.options});
        longer.back().options.push_back(option);
      }
    }
    all = std::move(longer);
  }
  return all;
}

Point under(const Readings& readings, const Reading& reading, Point point) {
  for (std::size_t i = 0; i < reading.options.size(); ++i) {
    if (const std::optional<Input>& input = readings.choices.at(i).input) {
      (*input)->set(point, reading.options[i].value);
    }
  }
  return point;
}

}  // namespace reachlab::verify
