# Cold nitrogen enters warm nitrogen at 39.7 bar: case 3 of Mayer and others (2003), for long enough
# to average. Their case 4 has 137 K and 5.4 m/s.
parameters:
  cells_per_diameter: 8
  D: 2.2 mm
  speed: 4.9 m/s
  T_jet: 126.9 K
  growth: 1.18^(8 / cells_per_diameter)

fluid:
  mechanism: burke2012
  pressure: 39.7 bar
  stream: {composition: {N2: 1}, temperature: 298 K}

flow: {subgrid: sigma}

# The section is as large as their round chamber's, of 122 mm.
mesh:
  x:
    - {from: 0, to: 30 * D, cells: 12 * cells_per_diameter, growth: 1.012^(8 / cells_per_diameter)}
    - {to: 60 * D, growth: growth}
  y: &across
    - {from: -24.5 * D, to: -D, growth: growth}
    - {to: D, cells: 2 * cells_per_diameter}
    - {to: 24.5 * D, growth: growth}
  z: *across

# The jet leaves a long tube, so it has the profile and turbulence of a pipe.
boundaries:
  x_min:
    type: no_slip_wall
    patches:
      jet:
        cylinder: {radius: D / 2}
        type: inflow
        u: speed * 60 / 49 * max(1 - 2 * r / D, 0)^(1 / 7)
        T: T_jet
        turbulence: {intensity: 0.03 + 0.07 * (2 * r / D)^2.5, length: D / 5, seed: 1}
  x_max: {type: outlet, non_reflecting: true, sponge: 20 * D}
  y: slip_wall
  z: slip_wall

initial: {p: 39.7 bar, T: 298 K}

time: {end: 300 * D / speed, cfl: 1}
output: {interval: 50 * D / speed, precision: single}
statistics: {start: 120 * D / speed, steps: 4, fields: [u, rho, T]}
