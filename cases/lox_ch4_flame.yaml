# Liquid oxygen burns with gaseous methane behind an injector's lip at 100 bar.
parameters:
  cells_per_lip: 10
  h: 0.5 mm  # the height of the lip
  u_fuel: 80 m/s
  u_oxidizer: 15 m/s

fluid:
  mechanism: gri30  # built in; or a Cantera or CHEMKIN file
  pressure: 100 bar
  fuel: {composition: {CH4: 1}, temperature: 280 K}
  oxidizer: {composition: {O2: 1}, temperature: 100 K}

mesh:
  x:
    - {from: -h, to: 10 * h, cells: 11 * cells_per_lip}
    - {to: 15 * h, growth: 1.1}
  y:
    - {from: -5 * h, to: -1.5 * h, growth: 1.05}
    - {to: 1.5 * h, cells: 3 * cells_per_lip}
    - {to: 5 * h, growth: 1.05}

solids:
  lip:
    box: {x: [-h, 0], y: [-h / 2, h / 2]}

boundaries:
  x_min:
    type: inflow
    non_reflecting: true
    u: &velocity "(y > 0 ? u_fuel : u_oxidizer) * (max(abs(y) - h / 2, 0) / (4.5 * h))^(1 / 7)"
    T: "y > 0 ? 280 : 100"
    Z: "y > 0 ? 1 : 0"
  x_max: {type: outlet, non_reflecting: true, sponge: 5 * h}
  y: slip_wall

# The streams blend across the lip's wake, and that blend is lit.
initial:
  p: 100 bar
  u: *velocity
  T: "100 + 180 * min(max(y / h + 0.5, 0), 1)^2"
  Z: "min(max(y / h + 0.5, 0), 1)^2"
ignition: {time: 0}

numerics: {density_sensor: 0.1}
time: {end: 0.5 ms, cfl: 1}
output: {interval: 0.05 ms, species: [CH4, O2, OH, CO]}
