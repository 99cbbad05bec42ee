mean: {}
