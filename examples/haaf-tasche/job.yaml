# The exact contributions of Haaf and Tasche (2002), on the example of the CreditRisk+ technical document (1997).
portfolio: {file: portfolio.csv, units: {pd: fraction}}
model: {name: creditriskplus, loss-unit: 202389, rounding: up, lgd: 1}
measures:
  - {name: var, level: [0.99, 0.999]}
  - {name: tce, level: 0.999}
decompositions: [euler, linear-factors]
