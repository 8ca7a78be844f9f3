# The Taylor-Green vortex at Re = 1600 and Mach 0.1 breaks down into turbulence, and decays.
# Its planes of symmetry are slip walls, so an eighth of the periodic box is enough.
parameters:
  cells: 64  # along the whole box
  U: 35 m/s
  rho: 1.1380  # of this gas
  mu: 1.805e-5
  L: 1600 * mu / (rho * U)

fluid:
  mechanism: burke2012
  eos: ideal-gas
  pressure: 1 atm
  stream: {composition: {N2: 1}, temperature: 300 K}

flow: {subgrid: sigma}

mesh:
  x: &half {from: 0, to: pi * L, cells: cells / 2}
  y: *half
  z: *half

boundaries: {x: slip_wall, y: slip_wall, z: slip_wall}

initial:
  T: 300 K
  p: 101325 + rho * U^2 / 16 * (cos(2 * x / L) + cos(2 * y / L)) * (cos(2 * z / L) + 2)
  u: U * sin(x / L) * cos(y / L) * cos(z / L)
  v: -U * cos(x / L) * sin(y / L) * cos(z / L)

time: {end: 20 * L / U, cfl: 1}
output: {interval: 0.25 * L / U, fields: [rho, u, v, w], precision: single}
