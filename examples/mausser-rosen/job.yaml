# Mausser and Rosen (2007), table 1: ten granular pools on one factor, and how allocation moves with the level.
portfolio: portfolio.csv
model: {name: gaussian, granular: true, lgd: 1}
estimator: asrf
measures:
  - {name: var, level: [0.9, 0.99, 0.999]}
  - {name: ec, level: 0.999}
  - el
decompositions: [euler]
