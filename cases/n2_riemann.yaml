# A shock tube of supercritical nitrogen, whose exact solution the tests compute.
parameters: {cells: 800, diaphragm: 0.5 m}
fluid:
  mechanism: burke2012
  pressure: 60 bar
  stream: {composition: {N2: 1}, temperature: 200 K}
mesh:
  x: {from: 0, to: 2 * diaphragm, cells: cells}
boundaries: {x: slip_wall}
initial:
  rho: "x < diaphragm ? 800 : 80"
  p: "x < diaphragm ? 600e5 : 60e5"
flow: {viscous: false}
time: {end: 500 us}
