name: program-and-diary
targets: [heater]
tasks:
  t:
    train: {file: a.csv, to: 2022-01-03}
    test: {house: bare, file: bare.csv}
    diaries: {bare: diary.csv}
pipelines:
  mine: {command: [sed, s/mains/heater/, '{mains}'], timeout: 5min}
  co: {}
