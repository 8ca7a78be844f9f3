#include "core/mesh/host_fields.hpp"

#include <stdexcept>

namespace cryoflame {
namespace {

template <class Fields>
auto field_named(const Fields& fields, const std::string& name) {
  return std::find_if(fields.begin(), fields.end(),
                      [&](const auto& field) { return field.name == name; });
}

template <class Fields>
const auto& required_field(const Fields& fields, const std::string& name) {
  const auto field = field_named(fields, name);
  if (field == fields.end()) throw std::out_of_range("there is no field named " + name);
  return *field;
}

}  // namespace

const HostField* FieldSet::find(const std::string& name) const {
  const auto field = field_named(fields, name);
  return field == fields.end() ? nullptr : &field->values;
}

const HostField& FieldSet::operator[](const std::string& name) const {
  return required_field(fields, name).values;
}

bool FieldStream::has(const std::string& name) const {
  return field_named(fields, name) != fields.end();
}

HostField FieldStream::fetch(const std::string& name) const {
  return required_field(fields, name).fetch();
}

FieldSet FieldStream::fetch_all() const {
  FieldSet set{block, {}};
  for (const FieldSource& field : fields) set.fields.push_back({field.name, field.fetch()});
  return set;
}

}  // namespace cryoflame
