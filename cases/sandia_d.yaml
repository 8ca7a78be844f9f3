# Sandia flame D of Barlow and Frank (1998): methane and air leave a tube through a ring of burnt gas,
# into slow air.
parameters:
  cells_per_diameter: 8
  D: 7.2 mm
  speed: 49.6 m/s  # of the jet, in bulk
  r_pilot: 9.1 mm
  coflow: 0.9 m/s
  growth: 1.15^(8 / cells_per_diameter)

fluid:
  mechanism: gri30
  eos: ideal-gas
  pressure: 0.993 atm
  fuel: {mole_fractions: {CH4: 0.25, O2: 0.1575, N2: 0.5925}, temperature: 294 K}
  oxidizer: {mole_fractions: {O2: 0.21, N2: 0.79}, temperature: 291 K}

flow: {subgrid: sigma}

mesh:
  x:
    - {from: 0, to: 64 * D, cells: 14 * cells_per_diameter, growth: 1.013^(8 / cells_per_diameter)}
    - {to: 80 * D, growth: growth}
  y: &across
    - {from: -18 * D, to: -D, growth: growth}
    - {to: D, cells: 2 * cells_per_diameter}
    - {to: 18 * D, growth: growth}
  z: *across

# The mass flows are theirs, so that a stepped circle does not change them.
boundaries:
  x_min:
    type: inflow
    u: coflow
    T: 291 K
    patches:
      jet:
        cylinder: {radius: D / 2}
        type: inflow
        mass_flow: 1.0557 * speed * pi * D^2 / 4
        u: (1 - (2 * r / D)^2)^(1 / 4)
        T: 294 K
        Z: 1
        turbulence: {intensity: 0.04 + 0.11 * (2 * r / D)^2.5, length: D / 5, seed: 1}
      pilot:
        annulus: {inner: D / 2, outer: r_pilot}
        type: inflow
        mass_flow: 0.180 * 11.4 * pi * (r_pilot^2 - 0.00385^2)
        T: 1880 K
        Z: 0.27
        C: burnt
  x_max: {type: outlet, non_reflecting: true, sponge: 12 * D}
  y: slip_wall
  z: slip_wall

initial: {p: 0.993 atm, T: 291 K, u: coflow}

time: {end: 700 * D / speed, cfl: 1}
output: {interval: 100 * D / speed, precision: single}
statistics: {start: 350 * D / speed, fields: [u, T, Z, Zvar, Y_O2, Y_CH4, Y_H2O, Y_CO2]}
