# MADE UP. The recording that the dossier beside this file names.
format: 1
standard: iso7065
vectors:
  - {name: disk, about: A whole disk as flux., container: scp.zst, layout: {sector-size: 1024}}
