# Voinov et al. 2020 on two measured REFIT houses, with measured PV from Colorado laid on their calendar.
# docs/self-consumption.md says how this differs from the paper's data.
#   ./nilm run configs/self-consumption-refit.yaml --set data.path=FOLDER --set pv.measured.file=FILE
name: self-consumption-refit
study: self-consumption
data:
  path: ../../shared/data/refit-30s
  cite:
    - "D. Murray, L. Stankovic and V. Stankovic. An electrical load measurements dataset of United Kingdom households from a two-year longitudinal study. Scientific Data 4, 2017."
    - "National Renewable Energy Laboratory. PV power of the SERF East array, and irradiance from the Measurement and Instrumentation Data Center."
houses:
  # The activation parameters are those that the paper's authors chose for these houses.
  - house: REFIT 2
    file: REFIT_House2_*.csv.gz
    from: 2014-05-03
    activations:
      dishwasher: {min-watts: 500, edge-watts: 500, min-watt-hours: 833, max-watt-hours: 1667, duration: 2h}
      washer: {min-watts: 300, edge-watts: 300, min-watt-hours: 250, max-watt-hours: 833, duration: 2h}
  - house: REFIT 20
    file: REFIT_House20_*.csv.gz
    from: 2014-05-03
    activations:
      dishwasher: {min-watts: 500, edge-watts: 500, min-watt-hours: 750, max-watt-hours: 1000, duration: 1.5h}
      washer: {min-watts: 500, edge-watts: 500, min-watt-hours: 208, max-watt-hours: 1000, duration: 1.3h}
pv:
  measured:
    file: ../../shared/data/solar/serf_east_15min_ac_power.csv
    replay-from: 2016-07-01T00:00-07:00
    scale: 0.335 # to the paper's mean daily production
disaggregation:
  train:
    - {house: REFIT 2, file: REFIT_House2_*.csv.gz, to: 2014-05-01}
    - {house: REFIT 20, file: REFIT_House20_*.csv.gz, to: 2014-05-01}
  pipelines:
    mean: {}
    fhmm: {}
    event-forest: {}
    boosted-trees: {}
