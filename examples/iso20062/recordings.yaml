# MADE UP. The recording that the dossier beside this file names.
format: 1
standard: iso20062
vectors:
  - {name: tape, about: A whole recording., container: cells.zst, payload: [80, {size: 4096, count: 4}, mark]}
