# PV self-consumption, load shifting and pooling in four simulated houses. It needs no data.
#   ./nilm run configs/self-consumption.yaml
# On the HEMStoEC files, add --set data.path=FOLDER. The keys are in docs/self-consumption.md.
name: self-consumption
study: self-consumption
data:
  simulate: {start: 2022-06-01, days: 21}
houses:
  # TH1 has its inverter's series. MH1 has PV behind its meter, and the other two have none.
  - {house: [TH1, TH2, MH1, MH2], from: 2022-06-11, to: 2022-06-22}
targets: [dishwasher, pantry, pool_pump]
tariff: {price: 0.2, feed-in: 0.05}
disaggregation:
  train: [{house: TH1, from: 2022-06-01, to: 2022-06-11}]
  pipelines:
    mean: {}
    fhmm: {}
    event-forest: {}
