# Its stored model is a narrow network, from nilm pretrain --period 15min --rounds 4 --width 8, set to read 2min.
general: {has: [water_heater, fridge], lacks: [pv]}
