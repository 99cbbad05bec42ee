# Checks the proxies on measured REDD houses, as proxies-uk.yaml does on others.
#   ./nilm run configs/proxies-redd.yaml --set data.path=FOLDER
name: proxies-redd
data:
  path: ../../shared/data
  row-period: 3s   # these files have no times, so their dates count from 1970
  cite:
    - "J. Z. Kolter and M. J. Johnson. REDD: a public data set for energy disaggregation research. SustKDD, 2011."
tasks:
  from-redd-3:
    check-proxies: true
    period: 15s
    targets: [fridge, dishwasher, microwave]
    train: [{house: REDD 3, file: redd-circuits/house_3.csv.gz, to: 1970-01-12}]
    test:
      - {house: REDD 2, file: redd-circuits/house_2.csv.gz}
      - {house: REDD 5, file: redd-circuits/house_5.csv.gz}
pipelines:
  co: {}
  fhmm: {}
  hart: {}
  event-clusters: {}
  event-forest: {}
  boosted-trees: {}
  tcn: {epochs: 5}
