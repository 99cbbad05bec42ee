# UK-DALE with house 2 unseen, split as in three papers. data.path is the folder that holds house_1 to house_5.
#   ./nilm run configs/ukdale-cross-house.yaml --set data.path=FOLDER
# Only the houses and periods are the papers'. Their cleaning differs, so the scores are not directly comparable.
name: ukdale-cross-house
data:
  path: ../data/UK-DALE
  # The 6 s meter, which every house has, and not the mains.dat of houses 1, 2 and 5.
  mains-column: aggregate
targets: [fridge, microwave, dishwasher, washer, kettle]
seeds: [1, 2, 3]
tasks:
  # BERT4NILM and ELECTRIcity. House 4's washer and microwave share a meter.
  bert4nilm:
    period: 6s
    access: none
    train:
      - house_1
      - {house: house_3, lacks: [fridge, microwave, dishwasher, washer]}
      - {house: house_4, lacks: [fridge, microwave, dishwasher, washer]}
      - house_5
    test: [house_2]
  # Temporal pooling (TPNILM).
  temporal-pooling:
    period: 60s
    targets: [fridge, dishwasher, washer]
    access: none
    train: [house_1, house_5]
    test: [house_2]
  # D'Incecco, Squartini and Zhong 2019.
  seq2point:
    period: 8s
    access: none
    train: [house_1]
    test: [house_2]
pipelines:
  fhmm: {}
  event-forest: {}
  boosted-trees: {}
  tcn: {}
  ensemble: {}
