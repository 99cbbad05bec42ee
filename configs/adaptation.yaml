# What does each way of carrying tcn to another house gain? Goes from REFIT 2 to REFIT 20 and back, with short trainings.
#   ./nilm run configs/adaptation.yaml --set data.path=FOLDER
name: adaptation
data:
  path: ../../shared/data/refit-30s
period: 60s
targets: [kettle, dishwasher, washer, microwave]
tasks:
  2-to-20:
    train: &house2 [{house: REFIT 2, file: 'REFIT_House2_2014-0[56].csv.gz'}]
    test: &april20 [{house: REFIT 20, file: REFIT_House20_2014-04.csv.gz}]
    pipelines: &zero-shot [tcn, same-house, unaugmented]
  20-to-2:
    train: &house20 [{house: REFIT 20, file: 'REFIT_House20_2014-0[56].csv.gz'}]
    test: &april2 [{house: REFIT 2, file: REFIT_House2_2014-04.csv.gz}]
    pipelines: *zero-shot
  2-to-20-mains: {access: mains, train: *house2, tune: *house20, test: *april20, pipelines: [tcn]}
  20-to-2-mains: {access: mains, train: *house20, tune: *house2, test: *april2, pipelines: [tcn]}
pipelines:
  tcn: {epochs: 6, augmentation: other-house}
  same-house: {use: tcn, epochs: 6, augmentation: same-house}
  unaugmented: {use: tcn, epochs: 6, augmentation: none}
