portfolio: portfolio.csv
model: {name: gaussian, lgd: 1}
estimator: {name: auto, scenarios: 200000}
measures: [{name: var, level: [0.99, 0.999]}]
decompositions: [{name: stand-alone, by: desk}, {name: incremental, by: desk}]
