# Faults that were imposed on measured air handlers. Whole days are labelled, so whole days are held out.
#   ./nilm run configs/faults-lbnl.yaml --set data.path=TABLE
name: faults-lbnl
study: faults
data:
  path: ../../shared/data/lbnl-faults/MZVAV-2-1.csv.gz
  cite:
    - "J. Granderson, G. Lin, A. Harding, P. Im and Y. Chen. Building fault detection data to aid diagnostic algorithm creation and performance testing. Scientific Data 7, 2020."
labels: Fault Detection Ground Truth
