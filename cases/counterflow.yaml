# The counterflow flame of Ma, Banuti, Hickey and Ihme (AIAA 2017). It has no mesh, so it serves
# `cryoflame flamelet` and `cryoflame table`.
fluid:
  mechanism: burke2012
  pressure: 7 MPa
  fuel: {mole_fractions: {H2: 1}, temperature: 295 K}
  oxidizer: {mole_fractions: {O2: 1}, temperature: 120 K}
