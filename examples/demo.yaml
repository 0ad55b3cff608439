# The two disks of runners/demo.sh.
format: 1
standard: iso7065
defaults: {container: hfe}
vectors:
  - name: good
    about: A whole disk as the standard lays it out.
  - name: faulty
    about: The same, but two sectors of one track have changed places.
    edits:
      - {edit: address, cylinder: 40, side: 1, sector: 7, s: 8}
      - {edit: address, cylinder: 40, side: 1, sector: 8, s: 7}
    fails: [iso7065:6.2.2.2:order]
