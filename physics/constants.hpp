// Physical constants in SI, with amounts in moles.
#pragma once

namespace cryoflame {

inline constexpr double kPi = 3.14159265358979323846;
inline constexpr double kGasConstant = 8.31446261815324;  // J/(mol K)
inline constexpr double kAvogadro = 6.02214076e23;        // 1/mol
inline constexpr double kAtmosphere = 101325.0;           // Pa

}  // namespace cryoflame
