# Its stored model is a narrow network, from nilm pretrain --rounds 10 --width 8, to stay small.
general: {}
