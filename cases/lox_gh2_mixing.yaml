# Liquid oxygen and cold hydrogen mix behind an injector's lip at 100 bar: the benchmark of
# Ruiz et al. (AIAA J. 54, 2015) as Ma, Banuti, Hickey and Ihme (AIAA 2017) ran it.
parameters:
  cells_per_lip: 10  # the paper has 100
  h: 0.5 mm  # the height of the lip
  flow_through: 0.125 ms
  u_fuel: 125 m/s
  u_oxidizer: 30 m/s

fluid:
  mechanism: burke2012
  pressure: 100 bar
  fuel: {composition: {H2: 1}, temperature: 150 K}
  oxidizer: {composition: {O2: 1}, temperature: 100 K}
  reacting: false
  # The paper's models, which make LOX 13% too dense. Leave these out for the true fluid.
  volume_translation: false
  cold_heat_capacities: false
  conductivity: one-fluid

mesh:
  walls: stepped
  x:
    - {from: -h, to: 10 * h, cells: 11 * cells_per_lip}
    - {to: 15 * h, growth: 1.1}
  y:
    - {from: -5 * h, to: -1.5 * h, growth: 1.02}
    - {to: 1.5 * h, cells: 3 * cells_per_lip}
    - {to: 5 * h, growth: 1.02}

solids:
  lip:
    box: {x: [-h, 0], y: [-h / 2, h / 2]}

boundaries:
  x_min:
    type: inflow
    non_reflecting: false
    u: &velocity "(y > 0 ? u_fuel : u_oxidizer) * (max(abs(y) - h / 2, 0) / (4.5 * h))^(1 / 7)"
    T: "y > 0 ? 150 : 100"
    Z: "y > 0 ? 1 : 0"
  x_max: {type: outlet, p: 100 bar, sponge: 5 * h}
  y: slip_wall

# Hydrogen fills the lip's wake.
initial:
  p: 100 bar
  u: *velocity
  T: "y > -h / 2 ? 150 : 100"
  Z: "y > -h / 2 ? 1 : 0"

# The paper's flux, with its stepped walls above. It has `sound: explicit` too, which is several
# times slower.
numerics: {flux: double, sound: substeps}

time: {end: 3 * flow_through, cfl: 1}
output: {interval: flow_through / 4, species: [O2]}
