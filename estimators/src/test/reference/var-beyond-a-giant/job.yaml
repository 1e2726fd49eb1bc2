portfolio: portfolio.csv
model: {name: gaussian, lgd: 1}
estimator: {name: auto, scenarios: 1100000}
measures: [{name: var, level: 0.999}]
decompositions: [euler]
