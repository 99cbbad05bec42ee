co: {}
