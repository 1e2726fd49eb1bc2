# The guarantee covers only a part.
portfolio: {file: loans.csv}
model: {name: guarantees, base: {name: gaussian, rho: 0.2}}
measures: [el, {name: es, level: 0.99}]
estimator: {name: auto, precision: 0.002}
