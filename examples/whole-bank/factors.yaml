# Which countries and industries drive the tail of the same bank.
portfolio:
  file: portfolio.csv
  join: {file: borrowers.csv, on: obligor}
model:
  name: gaussian
  factor-correlation: factors.csv
  transitions: transitions.csv
  spreads: spreads.csv
  lgd-rho: 0.25
measures:
  - {name: es, level: 0.999}
decompositions:
  - {name: hoeffding, share-interactions: true}
