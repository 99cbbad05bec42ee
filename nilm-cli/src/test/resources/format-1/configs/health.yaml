name: health
study: health
data: {simulate: {start: 2022-06-01, days: 7}}
houses: [{house: TH1}]
targets: [fridge]
learn: 5d
inject: [stuck-on]
