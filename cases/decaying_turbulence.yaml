# The grid turbulence of Comte-Bellot and Corrsin (1971) decays in a periodic box. Lengths are divided
# and speeds multiplied by `scale`, which keeps the Reynolds number and lifts Mach's to 0.03.
# It starts from random waves with their first spectrum. `tools/validate.py decaying_turbulence` compares the decay.
parameters:
  cells: 64
  scale: 50
  side: 0.2 * pi / scale  # the longest wave has k = 0.1 /cm in their tunnel
  mesh_time: 0.00508 / scale^2  # their M/U
  k0: 34.8 * scale  # near the peak of their spectrum

fluid:
  mechanism: burke2012
  eos: ideal-gas
  pressure: 1 atm
  stream: {composition: {N2: 1}, temperature: 294 K}  # as viscous as their air

flow: {subgrid: sigma}

mesh:
  x: &side {from: 0, to: side, cells: cells}
  y: *side
  z: *side

boundaries: {x: periodic, y: periodic, z: periodic}

initial:
  p: 1 atm
  T: 294 K
  turbulence:  # a fit to their E(k), within 8% from 0.2 to 15 /cm
    spectrum: 8.41e-4 * scale * (k / k0)^3.13 / (1 + (k / k0)^4.05) * exp(-k / (17.6 * k0))

# Their stations are at tU/M = 42, 98 and 171.
time: {end: (171 - 42) * mesh_time, cfl: 1}
output: {interval: (98 - 42) * mesh_time, fields: [u, v, w]}
