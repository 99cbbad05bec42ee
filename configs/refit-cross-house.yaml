# REFIT, split by appliance as in D'Incecco, Squartini and Zhong 2019. data.path is the folder that holds
# CLEAN_HouseN.csv or House_N.csv.
#   ./nilm run configs/refit-cross-house.yaml --set data.path=FOLDER
# The paper's validation houses (5, 17, 12, 18 and 18, in the order below) stay out: pipelines validate on a part of
# their training data.
name: refit-cross-house
data:
  path: ../data/REFIT
period: 8s
seeds: [1, 2, 3]
tasks:
  kettle:
    targets: [kettle]
    access: none
    train: [house_3, house_4, house_6, house_7, house_8, house_9, house_12, house_13, house_19, house_20]
    test: [house_2]
  microwave:
    targets: [microwave]
    access: none
    train: [house_10, house_12, house_19]
    test: [house_4]
  fridge:
    targets: [fridge]
    access: none
    train: [house_2, house_5, house_9]
    test: [house_15]
  dishwasher:
    targets: [dishwasher]
    access: none
    train: [house_5, house_7, house_9, house_13, house_16]
    test: [house_20]
  washer:
    targets: [washer]
    access: none
    train: [house_2, house_5, house_7, house_9, house_15, house_16, house_17]
    test: [house_8]
pipelines:
  fhmm: {}
  event-forest: {}
  boosted-trees: {}
  tcn: {}
  ensemble: {}
