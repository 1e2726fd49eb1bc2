# Rosen and Saunders (2010), table 2: a credit index on a global factor and seven sectors.
# Each sector has one PD, rebuilt from their table 1, since the names' PDs are not published.
portfolio: portfolio.csv
model: {name: gaussian, granular: true, lgd: 1, global-rho: 0.17}
estimator: {name: importance-sampling, scenarios: 262144}
measures:
  - {name: es, level: 0.99}
decompositions: [hoeffding]
