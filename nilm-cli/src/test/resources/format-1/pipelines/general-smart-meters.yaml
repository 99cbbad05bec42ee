# Its stored model is a narrow network, from nilm pretrain --period 15min --rounds 12 --width 8, set to read minutes.
general: {has: [water_heater], lacks: [pv]}
