# MADE UP. There is no such product, and nothing was measured. In this folder:
#
#     magcheck generate recordings.yaml -o recordings
#     magcheck certify dossier.yaml
format: 1
product: {name: Imaginary 36-track cartridge (made up), maker: Nobody}
standard: iso14251
claim: {kind: medium, type: CST, compression: no, back-coating: no, label-areas: 1, circumference: 289-298}
evidence:
  - measurements.csv
  - recordings/iso14251/tape.cells.zst
