seq2seq: {epochs: 2, window: 4min}
