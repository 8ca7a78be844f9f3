#include "apps/support/design_report.hpp"

#include <fmt/format.h>
#include "apps/support/console.hpp"
#include "io/design/feed.hpp"

namespace cryoflame {
namespace {

/// Of the inflows that are mostly one stream, weighted by their flows.
struct Propellant {
  double mass_flow = 0.0;
  double speed = 0.0;
  double momentum_flux = 0.0;

  void add(const Inlet& inlet) {
    if (inlet.mass_flow == 0.0) return;
    mass_flow += inlet.mass_flow;
    speed += inlet.mass_flow / mass_flow * (inlet.speed() - speed);
    momentum_flux +=
        inlet.mass_flow / mass_flow * (inlet.state.rho * square(inlet.speed()) - momentum_flux);
  }
};

}  // namespace

void print_design(const Problem& problem, const FluidSpec& fluid, Figures& figures) {
  constexpr std::size_t kMostListed = 12;
  const Feed feed = feed_of(problem, fluid);
  Propellant oxidizer;
  Propellant fuel;
  std::size_t listed = 0;
  for (const Inlet& inlet : feed.inlets) {
    if (inlet.patch->by_total_pressure) continue;
    (inlet.Z < 0.5 ? oxidizer : fuel).add(inlet);
    const std::string place = fmt::format("/inflows/{}/", listed);
    figures.insert(figures.end(), {{place + "name", inlet.name},
                                   {place + "mass_flow", inlet.mass_flow},
                                   {place + "speed", inlet.speed()},
                                   {place + "mach_number", inlet.speed() / inlet.state.c()},
                                   {place + "rho", inlet.state.rho}});
    if (++listed > kMostListed) continue;
    print_fact("inflow", fmt::format("{}: {:.4g} kg/s at {:.4g} m/s, Mach {:.2g} and {:.4g} kg/m^3",
                                     inlet.name, inlet.mass_flow, inlet.speed(),
                                     inlet.speed() / inlet.state.c(), inlet.state.rho));
  }
  if (listed > kMostListed) print_fact("inflow", fmt::format("and {} more", listed - kMostListed));
  if (oxidizer.mass_flow > 0.0 && fuel.mass_flow > 0.0) {
    const double mixture = 1.0 / feed.Z() - 1.0;
    const double velocity = fuel.speed / oxidizer.speed;
    const double momentum = fuel.momentum_flux / oxidizer.momentum_flux;
    print_fact(
        "ratios",
        fmt::format(
            "O/F = {:.4g}; fuel over oxidizer, {:.3g} in velocity and {:.3g} in momentum flux",
            mixture, velocity, momentum));
    figures.insert(figures.end(), {{"/mixture_ratio", mixture},
                                   {"/velocity_ratio", velocity},
                                   {"/momentum_flux_ratio", momentum}});
  }
  if (!feed.duct) return;
  const ChokedDuct& duct = *feed.duct;
  double volume = 0.0;
  for (int i = duct.layers.head; i < duct.layers.throat; ++i)
    volume += feed.areas[i] * problem.mesh.axes[0].width(i);
  const double length = volume / duct.throat_area;
  const double residence = length * duct.ideal.c_star / duct.p_volume();
  figures.insert(figures.end(), {{"/ideal/pressure", feed.pressure},
                                 {"/ideal/T", duct.ideal.T},
                                 {"/ideal/c_star", duct.ideal.c_star},
                                 {"/residence_time", residence},
                                 {"/characteristic_length", length}});
  print_fact("ideal", fmt::format("{:.4g} bar and {:.0f} K, with c* = {:.4g} m/s",
                                  1e-5 * feed.pressure, duct.ideal.T, duct.ideal.c_star));
  print_fact("residence", fmt::format("{:.3g} ms for the products, with L* = {:.3g} m",
                                      1e3 * residence, length));
}

}  // namespace cryoflame
