fhmm: {}
