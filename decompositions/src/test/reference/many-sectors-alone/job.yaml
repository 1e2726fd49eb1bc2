portfolio: portfolio.csv
model: {name: gaussian, global-rho: 0.02, lgd: 1}
measures: [{name: es, level: 0.9999}]
decompositions: [stand-alone]
