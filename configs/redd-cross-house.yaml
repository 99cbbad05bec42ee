# REDD with house 1 unseen, split as in two papers. data.path is the folder that holds house_1 to house_6.
#   ./nilm run configs/redd-cross-house.yaml --set data.path=FOLDER
# Only the houses and periods are the papers'. Their truth was clipped, so the scores are not directly comparable.
name: redd-cross-house
data:
  path: ../data/REDD/low_freq
targets: [fridge, microwave, dishwasher, washer]
seeds: [1, 2, 3]
tasks:
  # BERT4NILM and ELECTRIcity.
  bert4nilm:
    period: 6s
    access: none
    train:
      - house_2
      - house_3
      - {house: house_4, lacks: [fridge, microwave]}
      - house_5
      - {house: house_6, lacks: [microwave]}
    test: [house_1]
  # D'Incecco, Squartini and Zhong 2019.
  seq2point:
    period: 8s
    access: none
    train: [house_2, house_3]
    test: [house_1]
pipelines:
  fhmm: {}
  event-forest: {}
  boosted-trees: {}
  tcn: {}
  ensemble: {}
