# Liquid and gaseous nitrogen ride once round a periodic tube, side by side at one pressure.
# The default keeps that pressure and the energy; the paper's `numerics.flux: double`, only the first.
parameters: {cells: 150, speed: 100 m/s, length: 1 m}
fluid:
  mechanism: burke2012
  pressure: 50 bar
  stream: {composition: {N2: 1}, temperature: 200 K}
mesh:
  x: {from: 0, to: length, cells: cells}
boundaries: {x: periodic}
initial:
  p: 50 bar
  u: speed
  T: "abs(x / length - 0.5) < 0.25 ? 100 : 300"
flow: {viscous: false}
time: {end: length / speed}
