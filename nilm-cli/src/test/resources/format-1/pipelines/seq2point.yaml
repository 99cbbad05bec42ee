# The stored model has one target, and weights rounded to powers of two, to keep its file small.
seq2point: {epochs: 1, window: 6min}
