# Its stored model is that of general-smart-meters, tuned on a square wave.
fine-tuned: {steps: 100}
