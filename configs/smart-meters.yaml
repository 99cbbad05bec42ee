# The built-in model in measured homes at 15, 30 and 60 min, beside two rules of thumb. docs/smart-meters.md has the figures.
# A task has one period, so each group of homes is split by the period of their meters.
#   ./nilm run configs/smart-meters.yaml --set data.path=FOLDER
name: smart-meters
data:
  path: ../../shared/benchmark/smart-meters
  cite:
    - "T. Brudermueller, F. Breer and T. Staake. Disaggregation of heat pump load profiles from low-resolution smart meter data. BuildSys, 2023."
    - "Ausgrid. Solar home electricity data. CC BY 3.0 AU."
    - "Open Power System Data. Household data, from the CoSSMic project. CC BY 4.0."
    - "S. Barker et al. Smart*: an open data set and tools for enabling research in sustainable homes. SustKDD, 2012."
    - "S. Ham, P. Karava, I. Bilionis and J. Braun, 2021: the home rhced."
    - "The storagesizer project: the Swiss homes with solar power."
    - "The home barn is its owner's Emporia export, under the MIT licence."
tasks:
  heat-pumps:
    test:
      - {house: swiss1058711, file: heat-pumps/swiss1058711.csv.gz}
      - {house: swiss1166611, file: heat-pumps/swiss1166611.csv.gz}
      - {house: swiss2104831, file: heat-pumps/swiss2104831.csv.gz}
      - {house: swiss6811710, file: heat-pumps/swiss6811710.csv.gz}
      - {house: swiss7074836, file: heat-pumps/swiss7074836.csv.gz}
      - {house: swiss7621088, file: heat-pumps/swiss7621088.csv.gz}
    pipelines: [general, above-lowest]
  solar-15min:
    test:
      - {house: swiss1, file: solar/swiss1.csv.gz}
      - {house: swiss3, file: solar/swiss3.csv.gz}
      - {house: swiss4, file: solar/swiss4.csv.gz}
    pipelines: [general, export-alone]
  solar-30min:
    test: {house: ausgrid12, file: solar/ausgrid12.csv.gz}
    pipelines: [general, export-alone]
  solar-1h:
    test: {house: konstanz3, file: solar/konstanz3.csv.gz}
    pipelines: [general, export-alone]
  mixed-15min:
    test:
      - {house: barn, file: mixed/barn.csv.gz}
      - {house: rhced, file: mixed/rhced.csv.gz}
    pipelines: [general, above-lowest]
  mixed-30min:
    test: {house: smart-b, file: mixed/smart-b.csv.gz}
    pipelines: [general, above-lowest]
  mixed-1h:
    test: {house: konstanz4, file: mixed/konstanz4.csv.gz}
    pipelines: [general, above-lowest]
pipelines:
  general: {}
  above-lowest: {}
  export-alone: {}
