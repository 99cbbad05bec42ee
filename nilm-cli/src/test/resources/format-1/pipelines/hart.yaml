hart: {}
