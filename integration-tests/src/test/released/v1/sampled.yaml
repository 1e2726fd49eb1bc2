portfolio: {file: loans.csv, columns: {id: Number, ead: Drawn}, totals: skip}
model: {name: student-t, dof: 8, rho: 0.2, factor-correlation: 0.4}
estimator: {name: importance-sampling, scenarios: 32768, seed: 7}
measures: [{name: es, level: 0.99}]
decompositions: [{name: euler, by: obligor}, {name: hoeffding, share-interactions: true}]
