#include "core/mesh/host_fields.hpp"

#include <stdexcept>

#include "core/mesh/mesh.hpp"

namespace cryoflame {

const HostField* FieldSet::find(const std::string& name) const {
  for (const NamedField& field : fields) {
    if (field.name == name) return &field.values;
  }
  return nullptr;
}

const HostField& FieldSet::operator[](const std::string& name) const {
  if (const HostField* field = find(name)) return *field;
  throw std::out_of_range("there is no field named " + name);
}

std::vector<std::string> state_field_names(int dimension, bool variance) {
  std::vector<std::string> names = {"rho", "rho_Z", "rho_C", "p"};
  names.insert(names.end(), kVelocityNames.begin(), kVelocityNames.begin() + dimension);
  if (variance) names.emplace_back("rho_Zvar");
  return names;
}

}  // namespace cryoflame
