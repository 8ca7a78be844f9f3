# A large-eddy simulation of a round shear-coaxial injector at 100 bar, with turbulent inflows.
# The sizes are typical, but not those of any one rig. Two cells to the lip only show that it burns.
parameters:
  cells_per_lip: 2
  lip: 0.5 mm  # the thickness of the oxygen's tube
  r_oxidizer: 3 * lip
  r_fuel: 6 * lip  # the outside of the hydrogen's annulus
  r_fine: 7 * lip  # these two bound the uniform part of the mesh
  fine: 16 * lip
  half_width: 11 * lip  # of the square chamber

fluid:
  mechanism: burke2012
  pressure: 100 bar
  fuel: {composition: {H2: 1}, temperature: 150 K}
  oxidizer: {composition: {O2: 1}, temperature: 100 K}

flow:
  subgrid: {model: vreman}

mesh:
  x:
    - {from: -2 * lip, to: fine, cells: (fine / lip + 2) * cells_per_lip}
    - {to: 2.5 * fine, growth: 1.2}
  y: &across
    - {from: -half_width, to: -r_fine, growth: 1.2}
    - {to: r_fine, cells: 2 * r_fine / lip * cells_per_lip}
    - {to: half_width, growth: 1.2}
  z: *across

solids:
  tube:
    annulus: {inner: r_oxidizer, outer: r_oxidizer + lip, x: [-1 m, 0]}
  face_plate:
    annulus: {inner: r_fuel, x: [-1 m, 0]}
    T: 300 K

boundaries:
  x_min:
    patches:
      oxygen:
        cylinder: {radius: r_oxidizer}
        type: inflow
        non_reflecting: true
        mass_flow: 0.15 kg/s
        T: 100 K
        turbulence: {intensity: 0.05, length: 2 * lip, seed: 1}
      hydrogen:
        annulus: {inner: r_oxidizer + lip, outer: r_fuel}
        type: inflow
        non_reflecting: true
        mass_flow: 0.03 kg/s
        T: 150 K
        Z: 1
        turbulence: {intensity: 0.05, length: 1.5 * lip, seed: 2}
  x_max: {type: outlet, non_reflecting: true, sponge: fine}
  y: &wall {type: no_slip_wall, T: 300 K}
  z: *wall

# A core of oxygen runs through a chamber of hydrogen, and the blend behind the lip is lit.
initial:
  p: 100 bar
  u: "r < r_oxidizer ? 17 : (r > r_oxidizer + lip && r < r_fuel ? 120 : 0)"
  T: "100 + 50 * min(max((r - r_oxidizer) / lip, 0), 1)^2"
  Z: "min(max((r - r_oxidizer) / lip, 0), 1)^2"
ignition: {time: 0}

numerics: {density_sensor: 0.1}
time: {end: 0.5 ms, cfl: 1}
output: {interval: 0.25 ms, extra: [Y_OH, mu_t, vorticity]}
statistics: {start: 0.25 ms, fields: [u, T, Y_O2]}
slices:
  middle: {z: 0, fields: [T, rho, u, Z, Zvar], interval: 0.01 ms}
