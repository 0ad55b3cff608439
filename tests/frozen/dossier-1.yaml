format: 1
product: {name: Made up}
standard: iso5652
claim: {kind: medium}
waivers: waivers-1.yaml
evidence:
  - sheet-1.csv
  - {file: tape-1.cells, excerpt: true}
