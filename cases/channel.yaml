# A plane channel at the bulk Reynolds number of Moser, Kim and Mansour (1999), whose Re_tau is 178,
# as an LES that resolves the walls. Mach's number is 0.2.
parameters:
  cells: 48  # along x and z
  rho: 1.1380  # of this gas
  mu: 1.805e-5
  U: 70 m/s  # in bulk
  h: 2793 * mu / (rho * U)  # half its height
  turnover: 15.68 * h / U

fluid:
  mechanism: burke2012
  eos: ideal-gas
  pressure: 1 atm
  stream: {composition: {N2: 1}, temperature: 300 K}

flow: {mass_flux: rho * U, subgrid: sigma}

mesh:
  x: {from: 0, to: 2 * pi * h, cells: cells}
  y:
    - {from: -h, to: 0, cells: cells / 2, growth: 10^(2 / cells)}
    - {to: h, cells: cells / 2, growth: 0.1^(2 / cells)}
  z: {from: 0, to: pi * h, cells: cells}

boundaries:
  x: periodic
  y: {type: no_slip_wall, T: 300 K, wall_model: false}
  z: periodic

# Streaks and waves set off the turbulence.
initial:
  p: 1 atm
  T: 300 K
  u: U * (1 - (y / h)^8) * (1.125 + 0.3 * sin(4 * z / h + sin(x / h)) * (y / h)^2)
  v: 0.1 * U * (1 - (y / h)^2) * sin(3 * x / h + cos(2 * z / h)) * cos(6 * z / h)
  w: 0.1 * U * (1 - (y / h)^8) * sin(2 * x / h + 3 * y / h + 1)

time: {end: 22 * turnover, cfl: 1}
output: {interval: turnover / 4, fields: [u, v, w], precision: single}
statistics: {start: 8 * turnover, fields: [u, v, w, rho, mu]}
