portfolio: portfolio.csv
model: {name: gaussian, lgd: 1, factor-correlation: 0}
measures: [{name: es, level: 0.999}]
