# Trains on TH1, compares pipelines there, and judges them in the three houses without circuit meters: against a house's
# diary where the data's folder has diaries/HOUSE.csv, and by proxies where it has none.
#   On the simulator:        ./nilm run configs/th1-vs-community.yaml
#   On the Zenodo download:  ./nilm run configs/th1-vs-community.yaml --set data.path=FOLDER
# It trains about 110 models. --shard spreads them over machines, and --set 'seeds=[1]' takes a third of the time.
name: th1-vs-community
data:
  format: hemstoec
  simulate: {start: 2022-01-01, days: 90, diaries: true}
period: 10s
targets: [pool_pump, dishwasher, oven, air_conditioner]
seeds: [1, 2, 3]
tasks:
  same-house:
    train: &winter [{house: TH1, from: 2022-01-01, to: 2022-03-01}]
    test: &march [{house: TH1, from: 2022-03-01, to: 2022-04-01}]
  community:
    access: none
    train: *winter
    test: &community [{house: [TH2, MH1, MH2], from: 2022-03-01, to: 2022-04-01}]
    implant: *march
  community-adapted:
    access: mains
    train: *winter
    test: *community
    implant: *march
    pipelines: [fhmm, event-forest, tcn]
  community-diaries:
    access: diary
    train: *winter
    tune: [{house: [TH2, MH1, MH2], from: 2022-02-15, to: 2022-03-01}]
    test: *community
    implant: *march
    pipelines: [general, fhmm, tcn]
  sampling:
    train: *winter
    test: *march
    period: [10s, 1min, 5min, 15min]
    pipelines: [fhmm, event-forest, tcn]
pipelines:
  general: {}
  fhmm: {}
  event-forest: {}
  boosted-trees: {}
  tcn: {}
  ensemble: {}
