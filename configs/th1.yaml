# TH1 of HEMStoEC: learn January and February 2022, and test on March, in TH1 and in its three neighbours.
# docs/hemstoec.md says how to get the data. Only those three months are needed.
#   ./nilm run configs/th1.yaml --set data.path=FOLDER
name: th1
data:
  format: hemstoec
  path: ../data/HEMStoEC
  # time-zone: Europe/Lisbon    # if `nilm inspect` says that the clock skips or repeats an hour
period: 10s
targets: [pool_pump, pantry, oven, air_conditioner]
seeds: [1, 2, 3]
tasks:
  same-house:
    train: [{house: TH1, from: 2022-01-01, to: 2022-03-01}]
    test: [{house: TH1, from: 2022-03-01, to: 2022-04-01}]
  community:
    train: [{house: TH1, from: 2022-01-01, to: 2022-03-01}]
    test: [{house: [TH2, MH1, MH2], from: 2022-03-01, to: 2022-04-01}]
pipelines:
  co: {}
  fhmm: {}
  hart: {}
  event-forest: {}
  boosted-trees: {}
  tcn: {}
  ensemble: {}
