# Alder has defaulted, and still has its old PD.
portfolio: {file: loans.csv}
model: {name: gaussian, rho: 0.2}
measures: [el]
