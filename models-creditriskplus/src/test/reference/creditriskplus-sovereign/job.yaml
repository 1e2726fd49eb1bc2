portfolio: portfolio.csv
model: {name: creditriskplus, sector-variance: 0.5, lgd: 1}
measures: [{name: var, level: [0.99, 0.999]}]
decompositions: [euler, stand-alone]
