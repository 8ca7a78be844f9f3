// A table in device memory, with a mirror for the host.
#pragma once

#include "table/device_copy.hpp"
#include "table/fitted_data.hpp"
#include "table/fitted_mixture.hpp"
#include "table/progress_floor.hpp"

namespace cryoflame {

class Table {
 public:
  /// Every node's a(T) is replaced by `attraction`'s model of it about that node's T0.
  Table(const FittedData& fitted, AttractionModel attraction);
  Table(const TableData& data, AttractionModel attraction);

  /// Each is valid for as long as this table or a copy of it lives.
  const TableLookup& on_device() const { return on_device_; }
  const TableLookup& on_host() const { return on_host_; }

  const ProgressFloor& progress_floor() const { return progress_floor_; }

  /// The oxidizer (Z = 0) or the fuel (Z = 1) as the table was made for it.
  ThermoState stream(double Z) const {
    const TableNode node = on_host_.node(Z, 0.0);
    return FittedMixture(on_host_, node).at_temperature_pressure(node[tabulated::kT0], pressure_);
  }

 private:
  void add_equilibria(const Equilibria& data);

  Mirrored<double> nodes_;
  Mirrored<double> species_;
  Mirrored<double> largest_C_;
  Mirrored<ZInterval> Z_axis_;
  Mirrored<int> guide_;
  Mirrored<FittedFluids> fluids_;
  Mirrored<double> equilibrium_nodes_;
  Mirrored<double> equilibrium_species_;
  Mirrored<double> hottest_;
  Mirrored<int> pool_;
  Mirrored<EquilibriumLookup> equilibria_;  // for the device, and for the host
  TableLookup on_device_{};
  TableLookup on_host_{};
  ProgressFloor progress_floor_{};
  double pressure_;
};

}  // namespace cryoflame
