# A small made-up collection for the README: a sound disk, a worn one, and a tape.
format: 1
standard: iso7065
vectors:
  - {name: letters, container: imd}
  - name: payroll
    container: scp
    edits:
      - {edit: noise, cylinder: [39, 40, 41], side: 1, sector: [7, 8, 9, 10], at: 40, count: 30}
      - {edit: noise, cylinder: 71, side: 0, sector: [19, 20], at: -60, count: 80, silent: true}
    fails: [iso7065:4.8:sectors, iso7065:6.4.3:edc]
  - {name: backup, standard: iso5652, container: tap, payload: [{size: 800, count: 40}, mark, mark]}
