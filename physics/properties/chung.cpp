#include "physics/properties/chung.hpp"

#include <algorithm>
#include <array>

// The correlations' units: K, cm^3/mol, g/mol, debye, micropoise.
namespace cryoflame {
namespace {

constexpr double kPascalSecondsPerMicropoise = 1e-7;
constexpr double kReducedTemperatureRatio = 1.2593;  // T* over T/Tc

/// A pure species, or the one fluid that stands for a mixture.
struct Fluid {
  double Tc = 0.0;
  double Vc = 0.0;
  double M = 0.0;
  double omega = 0.0;
  double safe_omega = 0.0;  // not negative
  double dipole4 = 0.0;
  double kappa = 0.0;

  double reduced_dipole4() const { return square(square(131.3)) * dipole4 / square(Vc * Tc); }
};

Fluid pure_fluid(const Species& species) {
  const CriticalConstants& critical = species.critical;
  return {critical.T,
          1e6 * critical.v,
          1e3 * species.molar_mass,
          critical.acentric_factor,
          std::max(critical.acentric_factor, 0.0),
          square(square(critical.dipole)),
          critical.association};
}

/// Chung's mixing rules. Vc and Tc stand for sigma^3 and epsilon, to which they are proportional.
Fluid mixed_fluid(const std::vector<Fluid>& fluids, const std::vector<double>& X) {
  Fluid sum;
  for (std::size_t i = 0; i < fluids.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      const double weight = (i == j ? 1.0 : 2.0) * X[i] * X[j];
      if (weight == 0.0) continue;
      const Fluid& a = fluids[i];
      const Fluid& b = fluids[j];
      const double Vc = std::sqrt(a.Vc * b.Vc);
      const double Tc = std::sqrt(a.Tc * b.Tc);
      sum.Vc += weight * Vc;
      sum.Tc += weight * Vc * Tc;
      sum.omega += weight * Vc * 0.5 * (a.omega + b.omega);
      sum.safe_omega += weight * Vc * 0.5 * (a.safe_omega + b.safe_omega);
      sum.M += weight * Tc * square(std::cbrt(Vc)) * std::sqrt(2.0 * a.M * b.M / (a.M + b.M));
      sum.dipole4 += weight * std::sqrt(a.dipole4 * b.dipole4) / (Tc * Vc);
      sum.kappa += weight * std::sqrt(a.kappa * b.kappa);
    }
  }
  const double Tc = sum.Tc / sum.Vc;
  return {Tc,
          sum.Vc,
          square(sum.M / (Tc * square(std::cbrt(sum.Vc)))),
          sum.omega / sum.Vc,
          sum.safe_omega / sum.Vc,
          sum.dipole4 * Tc * sum.Vc,
          sum.kappa};
}

/// Neufeld's fit.
double collision_integral(double T_star) {
  const double power = std::pow(T_star, 0.14874);
  return 1.16145 / power + 0.52487 * std::exp(-0.77320 * T_star) +
         2.16178 * std::exp(-2.43787 * T_star) -
         6.435e-4 * power * std::sin(18.0323 * std::pow(T_star, -0.76830) - 7.27371);
}

/// [Pa s]
double dilute_viscosity(const Fluid& fluid, double omega, double T) {
  const double Fc = 1.0 - 0.2756 * omega + 0.059035 * fluid.reduced_dipole4() + fluid.kappa;
  return kPascalSecondsPerMicropoise * 40.785 * Fc * std::sqrt(fluid.M * T) /
         (square(std::cbrt(fluid.Vc)) *
          collision_integral(kReducedTemperatureRatio * T / fluid.Tc));
}

/// [W/(m K)]
double dilute_conductivity(const Fluid& fluid, double T, double cv_over_R) {
  const double alpha = cv_over_R - 1.5;
  const double beta = 0.7862 - 0.7109 * fluid.omega + 1.3168 * square(fluid.omega);
  const double Z = 2.0 + 10.5 * square(T / fluid.Tc);
  const double psi = 1.0 + alpha * (0.215 + 0.28288 * alpha - 1.061 * beta + 0.26665 * Z) /
                               (0.6366 + beta * Z + 1.061 * alpha * beta);
  return 31.2 * dilute_viscosity(fluid, fluid.omega, T) * psi / (1e-3 * fluid.M);
}

/// Each row is a coefficient's constant, and its factors of omega, reduced dipole^4 and kappa.
template <std::size_t N>
using Correlation = std::array<std::array<double, 4>, N>;

constexpr Correlation<10> kViscosity = {{{6.32402, 50.4119, -51.6801, 1189.02},
                                         {0.0012102, -0.0011536, -0.0062571, 0.037283},
                                         {5.28346, 254.209, -168.481, 3898.27},
                                         {6.62263, 38.0957, -8.46414, 31.4178},
                                         {19.7454, 7.63034, -14.3544, 31.5267},
                                         {-1.89992, -12.5367, 4.98529, -18.1507},
                                         {24.2745, 3.44945, -11.2913, 69.3466},
                                         {0.79716, 1.11764, 0.012348, -4.11661},
                                         {-0.23816, 0.067695, -0.81630, 4.02528},
                                         {0.068629, 0.34793, 0.59256, -0.72663}}};

constexpr Correlation<7> kConductivity = {{{2.41657, 0.74824, -0.91858, 121.721},
                                           {-0.50924, -1.50936, -49.9912, 69.9834},
                                           {6.61069, 5.62073, 64.7599, 27.0389},
                                           {14.5425, -8.91387, -5.63794, 74.3435},
                                           {0.79274, 0.82019, -0.69369, 6.31734},
                                           {-5.86340, 12.8005, 9.58926, -65.5292},
                                           {81.1710, 114.158, -60.8410, 466.775}}};

template <std::size_t N>
std::array<double, N> coefficients(const Correlation<N>& rows, const Fluid& fluid) {
  const double omega = fluid.safe_omega;
  const double dipole4 = fluid.reduced_dipole4();
  std::array<double, N> result{};
  for (std::size_t n = 0; n < N; ++n) {
    result[n] = rows[n][0] + rows[n][1] * omega + rows[n][2] * dipole4 + rows[n][3] * fluid.kappa;
  }
  return result;
}

std::array<double, 7> conductivity_coefficients(const Fluid& fluid) {
  std::array<double, 7> B = coefficients(kConductivity, fluid);
  B[6] =
      std::max(B[6], 0.0);  // water's is just negative, and so would be its liquid's conductivity
  return B;
}

/// A property is kinetic * (its dilute value) + collisional * (a scale of the fluid).
struct DenseFactors {
  double kinetic = 0.0;
  double collisional = 0.0;
};

template <std::size_t N>
DenseFactors dense_factors(const std::array<double, N>& c, double y) {
  const double G1 = (1.0 - 0.5 * y) / std::pow(1.0 - y, 3);
  const double G = (-c[0] * std::expm1(-c[3] * y) / y + G1 * (c[1] * std::exp(c[4] * y) + c[2])) /
                   (c[0] * c[3] + c[1] + c[2]);
  return {1.0 / G + c[5] * y, c[6] * square(y) * G};
}

}  // namespace

TransportProperties chung_transport(const MixtureModel& model, const Composition& Y, double T,
                                    double rho) {
  std::vector<Fluid> fluids;
  const std::vector<double> X = mole_fractions(model.species(), Y);
  double moles_per_mass = 0.0;
  for (std::size_t k = 0; k < Y.size(); ++k) {
    fluids.push_back(pure_fluid(model.species()[k]));
    moles_per_mass += Y[k] / model.species()[k].molar_mass;
  }

  const Fluid mixture = mixed_fluid(fluids, X);
  const double y = 1e-6 * mixture.Vc * rho * moles_per_mass / 6.0;
  const double T_star = kReducedTemperatureRatio * T / mixture.Tc;

  DenseFactors viscous;
  DenseFactors thermal;
  for (std::size_t k = 0; k < fluids.size(); ++k) {
    if (X[k] == 0.0) continue;
    const auto A = coefficients(kViscosity, fluids[k]);
    const DenseFactors of_mu = dense_factors(A, y);
    viscous.kinetic += X[k] * of_mu.kinetic;
    viscous.collisional +=
        X[k] * of_mu.collisional * std::exp(A[7] + A[8] / T_star + A[9] / square(T_star));
    const DenseFactors of_lambda = dense_factors(conductivity_coefficients(fluids[k]), y);
    thermal.kinetic += X[k] * of_lambda.kinetic;
    thermal.collisional += X[k] * of_lambda.collisional;
  }

  const double area = square(std::cbrt(mixture.Vc));
  const double mu_scale =
      kPascalSecondsPerMicropoise * 36.344 * std::sqrt(mixture.M * mixture.Tc) / area;
  const double lambda_scale = 418.4 * 3.039e-4 * std::sqrt(T / mixture.M) / area;
  const double cv_over_R = model.ideal_gas(Y, T).cv / (kGasConstant * moles_per_mass);
  return {viscous.kinetic * dilute_viscosity(mixture, mixture.safe_omega, T) +
              viscous.collisional * mu_scale,
          thermal.kinetic * dilute_conductivity(mixture, T, cv_over_R) +
              thermal.collisional * lambda_scale};
}

}  // namespace cryoflame
