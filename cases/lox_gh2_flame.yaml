# Liquid oxygen burns with cold hydrogen behind an injector's lip at 100 bar: the reacting case of
# Ma, Banuti, Hickey and Ihme (AIAA 2017), on the geometry of Ruiz et al. (AIAA J. 54, 2015).
# Values take units, or are expressions of these parameters. `--set a.b=value` overrides any key.
parameters:
  cells_per_lip: 10  # the paper has 100
  h: 0.5 mm  # the height of the lip
  flow_through: 0.125 ms  # the time that the flow takes to cross the mesh
  u_fuel: 125 m/s
  u_oxidizer: 30 m/s

fluid:
  mechanism: burke2012  # built in; or a Cantera or CHEMKIN file
  pressure: 100 bar
  fuel: {composition: {H2: 1}, temperature: 150 K}  # Z = 1
  oxidizer: {composition: {O2: 1}, temperature: 100 K}  # Z = 0
  # The paper's models, which make LOX 13% too dense. Leave these out for the true fluid.
  volume_translation: false
  cold_heat_capacities: false
  conductivity: one-fluid

# The flamelet table is built once, and cached.
table:
  progress_variable: {H2O: 1}
  points: {z: 100, variance: 10, c: 100}
  heat_loss: false  # as in the paper

# Each axis is a list of segments: uniform with `cells`, or widening by `growth`.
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

# Hydrogen enters above the lip and oxygen below it. The sponge damps sound before the outlet.
boundaries:
  x_min:
    type: inflow
    non_reflecting: false
    u: &velocity "(y > 0 ? u_fuel : u_oxidizer) * (max(abs(y) - h / 2, 0) / (4.5 * h))^(1 / 7)"
    T: "y > 0 ? 150 : 100"
    Z: "y > 0 ? 1 : 0"
  x_max: {type: outlet, p: 100 bar, sponge: 5 * h}
  y: slip_wall

# The streams blend across the lip's wake, and that blend is lit.
initial:
  p: 100 bar
  u: *velocity
  T: "100 + 50 * min(max(y / h + 0.5, 0), 1)^2"
  Z: "min(max(y / h + 0.5, 0), 1)^2"
ignition: {time: 0}

# The paper's flux, with its stepped walls above. It has `sound: explicit` too, which takes ten times
# as long. With the paper's sensor of 0.2, the surface of the LOX ripples to 84 K.
numerics: {flux: double, sound: substeps, density_sensor: 0.1}

# `statistics`, `probes`, `lines` and `slices` add other results: see docs/cases.md.
time: {end: 3 * flow_through, cfl: 1}
output: {interval: flow_through / 4, species: [H2, O2, OH]}
