// Fields on the host, for setting up, output and restarts.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/mesh/box.hpp"

namespace cryoflame {

/// A value for each of a block's own cells, along x first.
using HostField = std::vector<double>;

struct NamedField {
  std::string name;
  HostField values;
};

/// One rank's share of some fields.
struct FieldSet {
  Box block{};  // in the mesh's coordinates
  std::vector<NamedField> fields;

  /// Null if there is no such field.
  const HostField* find(const std::string& name) const;

  /// Throws std::out_of_range if there is no such field.
  const HostField& operator[](const std::string& name) const;
};

struct FieldSource {
  std::string name;
  std::function<HostField()> fetch;
};

/// The same, but each is fetched when it is asked for, so that the host need hold only one. It is
/// valid until what it fetches from changes. A fetch is collective.
struct FieldStream {
  Box block{};
  std::vector<FieldSource> fields;

  bool has(const std::string& name) const;

  /// Throws std::out_of_range if there is no such field.
  HostField fetch(const std::string& name) const;

  FieldSet fetch_all() const;
};

}  // namespace cryoflame
