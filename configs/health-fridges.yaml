# Injected faults in two measured fridges, from their sub-meters and from estimates; see docs/health.md.
# The default limits were chosen on other fridges, those of REDD houses 2 and 5.
#   ./nilm run configs/health-fridges.yaml --set data.path=FOLDER
name: health-fridges
study: health
data:
  path: ../../shared
  cite:
    - "D. Murray, L. Stankovic and V. Stankovic. An electrical load measurements dataset of United Kingdom households from a two-year longitudinal study. Scientific Data 4, 2017."
    - "J. Z. Kolter and M. J. Johnson. REDD: a public data set for energy disaggregation research. SustKDD, 2011."
houses:
  - {house: REFIT 2, file: data/refit-8s/*.csv.gz}
  - {house: REDD 3, file: 'benchmark/redd-seen/{train-redd3,test-truth}.csv.gz'}
targets: [fridge]
learn: 7d
inject: [stuck-on, longer-cycles, short-cycling]
disaggregation:
  train:
    - {house: REFIT 2, file: data/refit-8s/*.csv.gz, to: 2014-04-26}
    - {house: REDD 3, file: 'benchmark/redd-seen/{train-redd3,test-truth}.csv.gz', to: 2011-04-25}
  pipelines:
    ensemble: {}
