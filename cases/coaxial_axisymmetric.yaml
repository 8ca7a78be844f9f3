# A round shear-coaxial injector at 100 bar: a jet of liquid oxygen inside a sleeve of cold
# hydrogen, in a chamber with a cooled wall. The sizes are typical, but not those of any one rig.
parameters:
  cells_per_lip: 4
  lip: 0.5 mm  # the thickness of the oxygen's tube
  r_oxidizer: 3 * lip
  r_fuel: 6 * lip  # the outside of the hydrogen's annulus
  r_chamber: 14 * lip
  fine: 24 * lip  # the length of the uniform part of the mesh

fluid:
  mechanism: burke2012
  pressure: 100 bar
  fuel: {composition: {H2: 1}, temperature: 150 K}
  oxidizer: {composition: {O2: 1}, temperature: 100 K}

mesh:
  axisymmetric: true
  x:
    - {from: -2 * lip, to: fine, cells: (fine / lip + 2) * cells_per_lip}
    - {to: 2.5 * fine, growth: 1.1}
  y:
    - {from: 0, to: 8 * lip, cells: 8 * cells_per_lip}
    - {to: r_chamber, growth: 1.1}

solids:
  tube:
    annulus: {inner: r_oxidizer, outer: r_oxidizer + lip, x: [-1 m, 0]}
  face_plate:
    annulus: {inner: r_fuel, x: [-1 m, 0]}
    T: 300 K
    wall_model: true  # this case has no turbulence model to bring it

boundaries:
  x_min:
    patches:
      oxygen:
        cylinder: {radius: r_oxidizer}
        type: inflow
        non_reflecting: true
        mass_flow: 0.15 kg/s
        u: "max(1 - r / r_oxidizer, 0)^(1 / 7)"  # beside mass_flow, only a shape
        T: 100 K
      hydrogen:
        annulus: {inner: r_oxidizer + lip, outer: r_fuel}
        type: inflow
        non_reflecting: true
        mass_flow: 0.03 kg/s
        T: 150 K
        Z: 1
  x_max: {type: outlet, non_reflecting: true, sponge: fine}
  y_min: axis
  y_max: {type: no_slip_wall, T: 300 K, wall_model: true}

# A core of oxygen runs through a chamber of hydrogen, and the blend behind the lip is lit.
initial:
  p: 100 bar
  u: "r < r_oxidizer ? 17 : (r > r_oxidizer + lip && r < r_fuel ? 120 : 0)"
  T: "100 + 50 * min(max((r - r_oxidizer) / lip, 0), 1)^2"
  Z: "min(max((r - r_oxidizer) / lip, 0), 1)^2"
ignition: {time: 0}

numerics: {density_sensor: 0.1}
time: {end: 1 ms}
output: {interval: 0.05 ms, extra: [Y_OH, heat_release]}
statistics: {start: 0.5 ms, fields: [u, T, Y_O2, wall_heat_flux]}
probes:
  wall: {at: [fine / 2, r_chamber], fields: [T], steps: 20}
