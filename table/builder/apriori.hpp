// The paper's a priori study: a table probed with a flamelet that was made under other conditions.
#pragma once

#include "table/flamelet/flamelet.hpp"
#include "table/table_data.hpp"

namespace cryoflame {

struct ProbedProperties {
  double rho;
  double cp;
  double c;
};

inline constexpr std::array<std::pair<const char*, double ProbedProperties::*>, 3>
    kProbedProperties = {{{"rho", &ProbedProperties::rho},
                          {"cp", &ProbedProperties::cp},
                          {"c", &ProbedProperties::c}}};

/// One node of the flamelet, and what the table makes of its T, p, Z and C.
struct ProbedPoint {
  double Z;
  bool real_fluid;  // its compressibility is more than 5% from one
  Composition exact_Y;
  Composition table_Y;
  ProbedProperties exact;
  ProbedProperties stored;                 // at the table's own T and p
  std::array<ProbedProperties, 4> models;  // by `AttractionModel`

  double error(const ProbedProperties& found, double ProbedProperties::*member) const {
    return std::abs(found.*member / exact.*member - 1.0);
  }
};

/// The table must have the fluid's species.
std::vector<ProbedPoint> probe_table(const TableData& data, const Fluid& fluid,
                                     const Flamelet& flamelet,
                                     const std::vector<double>& progress_weights);

}  // namespace cryoflame
