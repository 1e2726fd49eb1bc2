portfolio: portfolio.csv
model: {name: creditriskplus, sector-variance: 0.5, lgd: 1}
stress: {SA: -2}
measures: [{name: es, level: 0.999}]
