# Cold, dense nitrogen enters warm nitrogen at 39.7 bar, as in case 3 of Mayer et al. (2003).
# Their case 4 has 137 K and 5.4 m/s. The jet is so slow that sub-steps are many times faster.
parameters:
  cells_per_diameter: 8
  D: 2.2 mm
  speed: 4.9 m/s
  T_jet: 126.9 K

fluid:
  mechanism: burke2012
  pressure: 39.7 bar
  stream: {composition: {N2: 1}, temperature: 298 K}

flow:
  subgrid: {model: vreman}

mesh:
  x:
    - {from: 0, to: 15 * D, cells: 10 * cells_per_diameter}
    - {to: 25 * D, growth: 1.15}
  y: &across
    - {from: -8 * D, to: -1.5 * D, growth: 1.25}
    - {to: 1.5 * D, cells: 3 * cells_per_diameter}
    - {to: 8 * D, growth: 1.25}
  z: *across

boundaries:
  x_min:
    type: no_slip_wall
    patches:
      jet:
        cylinder: {radius: D / 2}
        type: inflow
        u: speed
        T: T_jet
        turbulence: {intensity: 0.05, length: D / 2, seed: 1}
  x_max: {type: outlet, non_reflecting: true, sponge: 6 * D}
  y: &wall {type: slip_wall}
  z: *wall

initial: {p: 39.7 bar, T: 298 K}

numerics: {density_sensor: 0.1}
time: {end: 40 * D / speed, cfl: 1}
output: {interval: 10 * D / speed}
statistics: {start: 25 * D / speed, steps: 2, fields: [u, rho, T]}
