// A table in device memory, with a mirror for the host.
#pragma once

#include "table/device_copy.hpp"
#include "table/table_lookup.hpp"

namespace cryoflame {

class Table {
 public:
  /// Every node's a(T) is replaced by `attraction`'s model of it about that node's T0.
  Table(const TableData& data, AttractionModel attraction);

  /// Each is valid for as long as this table or a copy of it lives.
  const TableLookup& on_device() const { return on_device_; }
  const TableLookup& on_host() const { return on_host_; }

 private:
  Mirrored<double> nodes_;
  Mirrored<double> species_;
  Mirrored<double> largest_C_;
  Mirrored<double> Z_axis_;
  Mirrored<int> guide_;
  TableLookup on_device_{};
  TableLookup on_host_{};
};

}  // namespace cryoflame
