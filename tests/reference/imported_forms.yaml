# What every_form.yaml imports, in other units than its own.
units: {length: dm, quantity: kmol, activation-energy: cal/mol}

isotopes:
- {symbol: Q, atomic-weight: 17.5}

more-species:
- name: N2O
  composition: {N: 2, O: 1}
  thermo: {model: constant-cp, h0: 8.2e7, s0: 2.2e5, cp0: 4.8e4}
- name: NO2
  composition: {N: 1, O: 2}
  thermo: {model: constant-cp, h0: 3.3e7, s0: 2.4e5, cp0: 4.6e4}
- name: Q2
  composition: {Q: 2}
  thermo: {model: constant-cp, cp0: 3.0e4}

reactions:
- equation: NO + O (+N2) <=> NO2 (+N2)
  type: falloff
  low-P-rate-constant: [4.7e18, -1.2, 600]
  high-P-rate-constant: [1.3e12, 0.3, 500]
  efficiencies: {N2: 1.4}
- equation: NO + O (+M) <=> NO2 (+M)
  type: falloff
  low-P-rate-constant: [2.0e18, -1.0, 0]
  high-P-rate-constant: [1.0e12, 0.2, 0]
  efficiencies: {Q2: 3}
- equation: N2 + O (+ M) <=> N2O (+ M)
  type: falloff
  low-P-rate-constant: [3.0e15, -0.5, 6000]
  high-P-rate-constant: [2.0e9, 0.5, 9000]
  Tsang: {A: 0.9, B: -1.0e-4}
- equation: N + NO2 (+M) <=> N2O + O (+M)
  type: chemically-activated
  low-P-rate-constant: [3.0e11, 0.4, 300]
  high-P-rate-constant: [5.0e7, 0.8, 900]
  Troe: {A: 0.6, T3: 200, T1: 2000}
