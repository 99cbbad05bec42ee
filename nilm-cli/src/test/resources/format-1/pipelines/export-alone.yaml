export-alone: {}
