// The module reachlab._native. reachlab/_native.pyi gives its types.
#include <pybind11/stl.h>

#include <reachlab/core/version.hpp>

#include "python/native/call.hpp"
#include "python/native/check.hpp"
#include "python/native/commands.hpp"
#include "python/native/formulas.hpp"
#include "study/text_file.hpp"

namespace reachlab::python {
namespace {

namespace py = pybind11;
using Listener = const py::object&;

template <class Job>
auto result_of(Listener listener, const Keywords& keywords, Job job) {
  std::optional<std::invoke_result_t<Job, const Context&>> result;
  run_job(listener, keywords, [&](const Context& context) { result = job(context); });
  return std::move(*result);
}

// A command as a function of the listener, the keywords and its own arguments.
template <class... Arguments>
auto as_call(Outcome (*command)(const Context&, Arguments...)) {
  return [command](Listener listener, const Keywords& keywords, Arguments... arguments) {
    return result_of(listener, keywords,
                     [&](const Context& context) { return command(context, arguments...); });
  };
}

// Numbers cross as bytes, so the module depends on no version of NumPy.
py::dict table_of(const Outcome& outcome, Listener listener, const std::string& name) {
  const plots::Table& table = outcome.report->table(name);
  std::vector<Column> columns =
      result_of(listener, {}, [&](const Context& /*unused*/) { return columns_of(table); });
  py::dict all;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const std::vector<double> numbers = std::move(columns[i].numbers);
    all[py::str(table.columns[i])] =
        py::make_tuple(py::bytearray(reinterpret_cast<const char*>(numbers.data()),
                                     numbers.size() * sizeof(double)),
                       columns[i].texts);
  }
  return all;
}

void define_outcome(py::module_& module) {
  const auto text = [](std::string study::Report::*member) {
    return [member](const Outcome& outcome) { return study::as_utf8((*outcome.report).*member); };
  };
  py::class_<Outcome>(module, "Outcome")
      .def("title", text(&study::Report::title))
      .def("answer", text(&study::Report::answer))
      .def("summary", text(&study::Report::summary))
      .def("files", [](const Outcome& outcome) { return outcome.report->layout->files; })
      .def("brief",
           [](const Outcome& outcome) {
             py::list parts;
             for (const study::Brief& part : outcome.report->layout->brief) {
               parts.append(py::make_tuple(study::as_utf8(part.text), part.rows));
             }
             return parts;
           })
      .def("tables",
           [](const Outcome& outcome) {
             py::list names;
             for (const plots::Table& table : outcome.report->tables) {
               names.append(table.name);
             }
             return names;
           })
      .def("figures",
           [](const Outcome& outcome) {
             py::list all;
             for (const plots::NamedFigure& each : outcome.report->figures) {
               all.append(py::make_tuple(each.name, each.figure.title, each.figure.caption));
             }
             return all;
           })
      .def("table", &table_of)
      .def("csv", [](const Outcome& outcome,
                     const std::string& name) { return csv_text(outcome.report->table(name)); })
      .def("picture",
           [](const Outcome& outcome, Listener listener, std::size_t index,
              const std::string& format) {
             return py::bytes(result_of(listener, {}, [&](const Context& /*unused*/) {
               return picture_of(outcome.report->figures.at(index).figure, format);
             }));
           })
      .def("save",
           [](const Outcome& outcome, Listener listener, const std::string& folder, bool force) {
             return study::as_utf8(result_of(listener, {}, [&](const Context& context) {
               return outcome.save(folder, force, context.progress);
             }));
           });
}

Question question_in(const py::object& asked) {
  const auto read = [&]<class Value>(const char* name, Value& value) {
    value = asked.attr(name).cast<Value>();
  };
  Question question;
  verify::FormulaClaim& claim = question.claim;
  read("id", claim.id);
  read("title", claim.title);
  read("quantity", claim.quantity);
  read("tex", claim.tex);
  read("accuracy", claim.accuracy);
  read("scale", claim.scale);
  read("is_share", claim.is_share);
  read("deterministic", claim.deterministic);
  read("curve", claim.curve);
  read("most_samples", claim.most_samples);
  read("resolution", question.resolution);
  read("axes", question.axes);
  read("experiments", question.experiments);
  return question;
}

Outcome check_in_python(Listener listener, const Keywords& keywords, const py::object& asked) {
  Question question = question_in(asked);
  return result_of(listener, keywords, [&](const Context& context) {
    question.formula = [&](const std::vector<double>& point) {
      double value = 0;
      context.in_python([&] { value = asked.attr("formula_at")(point).cast<double>(); });
      return value;
    };
    question.sample = [&](const std::vector<double>& point, std::uint64_t seed, std::size_t count) {
      std::vector<double> samples(count);
      context.in_python([&] {
        const auto bytes = asked.attr("sample_at")(point, seed, count).cast<py::bytes>();
        std::string_view(bytes).copy(reinterpret_cast<char*>(samples.data()),
                                     count * sizeof(double));
      });
      return samples;
    };
    return check_formula(context, question);
  });
}

// A message may quote a path, which need not be Unicode.
void translate(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const std::invalid_argument& error) {
    PyErr_SetString(PyExc_ValueError, study::as_utf8(error.what()).c_str());
  } catch (const std::system_error& error) {
    PyErr_SetString(PyExc_OSError, study::as_utf8(error.what()).c_str());
  }
}

void define(py::module_& module) {
  py::register_local_exception_translator(translate);
  define_outcome(module);
  py::class_<study::ExperimentFile>(module, "ExperimentFile")
      .def(py::init<std::string, std::string, study::HeldFiles>());
  py::class_<GridAxis>(module, "GridAxis")
      .def(py::init<std::string, std::string, std::string, std::vector<double>,
                    std::vector<std::string>, bool>());
  module.def("version", [] { return std::string(version()); })
      .def("read_experiment_file",
           [](const std::string& path) { return study::read_experiment_file(path); })
      .def("experiment_json", &experiment_json)
      .def("formulas", &list_formulas)
      .def("evaluate",
           [](Listener listener, const Keywords& keywords, const std::string& name, bool in_step) {
             return as_call(&evaluate)(
                 listener, keywords, name,
                 in_step ? verify::Pairing::in_step : verify::Pairing::every_combination);
           })
      .def("simulate", as_call(&simulate))
      .def("sweep", as_call(&sweep))
      .def("power", as_call(&power))
      .def("fit", as_call(&fit_tables))
      .def("design", as_call(&design))
      .def("verify", as_call(&verify_claims))
      .def("check", &check_in_python);
}

}  // namespace
}  // namespace reachlab::python

PYBIND11_MODULE(_native, module) { reachlab::python::define(module); }
