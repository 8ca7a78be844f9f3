# Each key of Cantera's format that bears on a gas's species or rates. The numbers are invented.
units: {length: cm, quantity: mol, activation-energy: kJ/mol, energy: cal}

phases:
- units: {pressure: bar}
- name: gas
  thermo: ideal-gas
  elements: [{default: [N, O, Ar]}, {imported_forms.yaml/isotopes: [Q]}]
  skip-undeclared-elements: true
  species:
  - species: all
  - imported_forms.yaml/more-species: [NO2, N2O, Q2]
  kinetics: bulk
  reactions: [{reactions: declared-species}, {imported_forms.yaml/reactions: all}]
  skip-undeclared-third-bodies: true
  explicit-third-body-duplicates: mark-duplicate
  rate-multipliers: {default: 0.5, "2": 3.0}

species:
- units: {pressure: atm}
- name: O
  composition: {O: 1}
  thermo: {model: constant-cp, T0: 300, h0: 59500, s0: 38.5, cp0: 21 J/gmol/K, T-max: 6000}
- name: O2
  composition: {O: 2}
  thermo:
    model: Shomate
    temperature-ranges: [200, 1200, 6000]
    reference-pressure: 1
    data:
    - [29.0, 7.0, -1.5, 0.2, -0.1, -9.3, 237.0]
    - [31.0, 3.5, -0.3, 0.02, 0.3, -9.5, 241.0]
- name: N
  composition: {N: 1}
  thermo: {model: constant-cp, units: {energy: kJ}, h0: 472.7, s0: 0.153, cp0: 0.0208}
- name: N2
  composition: {N: 2}
  thermo: {model: NASA7, temperature-ranges: [200, 6000], data: [[3.4, 3e-4, 0, 0, 0, -1030, 3.6]]}
- name: "NO"
  composition: {N: 1, O: 1}
  thermo:
    model: NASA9
    temperature-ranges: [200, 6000]
    reference-pressure: 1013250 dyn/cm^2
    data: [[2000, -30, 3.7, 2e-4, 0, 0, 0, 9900, 4.2]]
- name: AR
  composition: {Ar: 1}
  thermo: {model: constant-cp, cp0: 4.968, s0: 37}
- name: CO
  composition: {C: 1, O: 1}
  thermo: {model: constant-cp}

reactions:
- units: {time: ms, activation-energy: K}
- {equation: N + O2 <=> NO + O, rate-constant: [9.0e6, 1.0, 3200]}
- {equation: CO + O <=> CO2, type: Blowers-Masel}
- {equation: N + NO <=> N2 + O, type: Arrhenius, rate-constant: {A: 2.0e9 liter/mole/s, b: 0.3}}
- equation: N + O2 <=> NO + O
  type: pressure-dependent-Arrhenius
  rate-constants:
  - units: {pressure: hPa}
  - {P: 100, A: 1.0e9, b: 0.1, Ea: 900}
  - {P: 90 bar, A: 4.0e9, b: 0, Ea: 0.1 eV}
- {equation: 2 O + M <=> O2 + M, rate-constant: [1.0e14, -1], efficiencies: {AR: 0.7, HE: 0.8, N2: 2}}
- {equation: O2 + AR <=> 2 O + AR, rate-constant: [2.0e11, 0, 52000]}
- {equation: 2 N + HE <=> N2 + HE, rate-constant: [1.0e12, 0, 0]}
- equation: 2 N + AR <=> N2 + AR
  type: three-body
  rate-constant: [3.0e12, 0, 0]
  efficiencies: {AR: 1.7}
  default-efficiency: 0
- equation: NO + O + N2 => NO2 + N2
  rate-constant: [1.0e12, 0, 0]
  orders: {N2: 0.5}
  nonreactant-orders: true
- equation: 2 NO + O2 => 2 NO2
  rate-constant: {A: 1.2e6 cm^3.75/mol^1.25/s, b: 0, Ea: -4 kJ/kgmol}
  orders: {NO: 1.5, O2: 0.75}
