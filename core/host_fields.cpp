#include "core/host_fields.hpp"

#include <stdexcept>

#include "core/mesh.hpp"

namespace cryoflame {

const HostField& FieldSet::operator[](const std::string& name) const {
  for (const NamedField& field : fields) {
    if (field.name == name) return field.values;
  }
  throw std::out_of_range("there is no field named " + name);
}

std::vector<std::string> state_field_names(int dimension) {
  std::vector<std::string> names = {"rho", "rho_Z", "rho_C", "p"};
  names.insert(names.end(), kVelocityNames.begin(), kVelocityNames.begin() + dimension);
  return names;
}

}  // namespace cryoflame
