// The solver's table, in device memory and on the host.
#pragma once

#include "table/fitted_mixture.hpp"
#include "table/table.hpp"

namespace cryoflame {

class FittedTable {
 public:
  FittedTable(const FittedData& data, AttractionModel attraction)
      : table_(data.table, attraction),
        fluids_("fitted fluids", {data.fluids}),
        on_device_{table_.on_device(), fluids_.data(false), data.law},
        on_host_{table_.on_host(), fluids_.data(true), data.law},
        pressure_(data.table.pressure) {}

  /// Each is valid for as long as this table or a copy of it lives.
  const FittedLookup& on_device() const { return on_device_; }
  const FittedLookup& on_host() const { return on_host_; }

  /// The oxidizer (Z = 0) or the fuel (Z = 1) as the table was made for it.
  ThermoState stream(double Z) const {
    const TableNode node = on_host_.node(Z, 0.0);
    return FittedMixture(on_host_, node).at_temperature_pressure(node[tabulated::kT0], pressure_);
  }

 private:
  Table table_;
  Mirrored<FittedFluids> fluids_;
  FittedLookup on_device_;
  FittedLookup on_host_;
  double pressure_;
};

}  // namespace cryoflame
