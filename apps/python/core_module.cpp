// cryoflame._core, the part of the library that Python calls in its own process.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "apps/support/properties.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

using PropertyColumns = std::vector<std::pair<std::string, std::vector<double>>>;

/// Of one state or more. The warnings are those of the coldest, since each names its state.
std::pair<PropertyColumns, std::vector<std::string>> properties_of_states(
    const std::array<std::string, 4>& files, const std::string& eos,
    const std::vector<std::string>& overrides, const std::vector<std::string>& compositions,
    bool by_moles, const std::vector<std::tuple<std::size_t, double, double>>& states) {
  PropsOptions options;
  options.files = {files[0], files[1], files[2], files[3]};
  options.eos = eos;
  options.overrides = overrides;
  Warnings warnings;
  const PropertyModel model(options, compositions, by_moles, warnings);
  const auto coldest = std::min_element(
      states.begin(), states.end(),
      [](const auto& a, const auto& b) { return std::get<1>(a) < std::get<1>(b); });
  PropertyColumns columns(std::tuple_size_v<Properties>);
  for (auto state = states.begin(); state != states.end(); ++state) {
    if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
    const auto [composition, T, p] = *state;
    Warnings unheard;
    auto column = columns.begin();
    for (const Property& property :
         model.at(composition, T, p, state == coldest ? warnings : unheard)) {
      column->first = property.name;
      (column++)->second.push_back(property.value);
    }
  }
  return {columns, warnings.lines()};
}

}  // namespace
}  // namespace cryoflame

PYBIND11_MODULE(_core, module) {
  pybind11::register_exception<cryoflame::InputError>(module, "InputError", PyExc_ValueError);
  module.def("temperature", cryoflame::given_temperature);
  module.def("pressure", cryoflame::given_pressure);
  module.def("properties", cryoflame::properties_of_states);
}
