# MADE UP. There is no such product, and nothing was measured. In this folder:
#
#     magcheck generate recordings.yaml -o recordings
#     magcheck certify dossier.yaml
format: 1
product: {name: Imaginary quarter-inch cartridge (made up), maker: Nobody}
standard: iso4057
claim: {kind: medium, type: SL, lp-hole: small, ew-hole: small, tracks: 4}
evidence:
  - measurements.csv
  - {file: recordings/iso4057/tape.cells.zst, set: {code: 8-bit, early-warning-m: 92.9}}
