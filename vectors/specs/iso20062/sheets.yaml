# Sheets with raw readings. Rounding by 5.1 applies to the results.
format: 1
standard: iso20062
defaults: {container: csv, layout: {columns: [rule, reading, value]}}
vectors:
  # Positions that go +a, -a in turn have a level line through each set of 201, a / 201 off their
  # middle. So the weave is a x 202 / 201.
  - name: sheet-weave-inside
    about: The edge steps to and fro by 6.46 µm, a weave of 6.492 µm, which rounds to 6.
    layout: {sheet: [["iso20062:9.3.3:edge-weave", position, 106.46], {repeat: 500, rows: [[~, position, 93.54], [~, position, 106.46]]}]}
    passes: ["iso20062:9.3.3:edge-weave"]
  - name: sheet-weave-over
    about: The edge steps to and fro by 6.47 µm, a weave of 6.502 µm.
    layout: {sheet: [["iso20062:9.3.3:edge-weave", position, 106.47], {repeat: 500, rows: [[~, position, 93.53], [~, position, 106.47]]}]}
    fails: ["iso20062:9.3.3:edge-weave"]
  - name: sheet-widths-inside
    about: Five widths have a mean of 8.003 mm and a spread of 6 µm.
    layout: {sheet: [["iso20062:9.3.1:width", point, 8.000], {repeat: 3, rows: [[~, point, 8.003]]}, [~, point, 8.006]]}
    passes: ["iso20062:9.3.1:width", "iso20062:9.3.1:width-spread"]
  - name: sheet-widths-spread
    about: Five widths have a good mean and a spread of 7 µm.
    layout: {sheet: [["iso20062:9.3.1:width", point, 8.000], {repeat: 3, rows: [[~, point, 8.003]]}, [~, point, 8.007]]}
    fails: ["iso20062:9.3.1:width-spread"]
  - name: sheet-pitches-on-limit
    about: Pitches of 9.20 and 9.60 µm in turn have an average of 9.40 µm.
    layout: {sheet: [{repeat: 20, rows: [["iso20062:14.3:average-pitch", pitch, 9.20], [~, pitch, 9.60]]}]}
    passes: ["iso20062:14.2:pitch", "iso20062:14.3:average-pitch"]
  - name: sheet-pitches-one-group
    about: Only the middle 30 of 90 tracks are too close on average.
    layout:
      sheet: [&nominal {repeat: 30, rows: [["iso20062:14.3:average-pitch", pitch, 9.10]]}, {repeat: 30, rows: [[~, pitch, 8.79]]}, *nominal]
    fails: ["iso20062:14.3:average-pitch"]
  - name: sheet-pitches-joint
    about: A pitch of 40 µm at a joint counts for neither rule.
    layout: {sheet: [*nominal, [~, joint, 40], *nominal]}
    passes: ["iso20062:14.2:pitch", "iso20062:14.3:average-pitch"]
  - name: sheet-pitches-one-wide
    about: One pitch is 9.61 µm, and the average is good.
    layout: {sheet: [*nominal, [~, pitch, 9.61], *nominal]}
    fails: ["iso20062:14.2:pitch"]
  - name: sheet-bit-shift-inside
    about: With a cell of 0.18 µm, the crossing of the seventh cell is 32 % late.
    layout: {sheet: [["iso20062:13.2:bit-shift", p1, 10], [~, p2, 11.3176], [~, p3, 13.6], [~, n, 20], [~, m, 7]]}
    passes: ["iso20062:13.2:bit-shift"]
  - name: sheet-bit-shift-early
    about: With a cell of 0.18 µm, the crossing of the seventh cell is 33 % early.
    layout: {sheet: [["iso20062:13.2:bit-shift", p1, 10], [~, p2, 11.2006], [~, p3, 13.6], [~, n, 20], [~, m, 7]]}
    fails: ["iso20062:13.2:bit-shift"]
  # Only a sheet can pass 13.1.2 and 13.1.3.
  - name: sheet-short-term-longest
    about: Over 32 cells, the bit cell is up to 0.1 % long, and changes by up to 0.05 %.
    layout:
      columns: [rule, value]
      sheet: [["iso20062:13.1.2:short-term", 0.1], ["iso20062:13.1.3:rate-of-change", 0.05]]
    passes: ["iso20062:13.1.2:short-term", "iso20062:13.1.3:rate-of-change"]
  - name: sheet-short-term-shortest
    about: Over 32 cells, the bit cell is up to 0.1 % short, and changes by up to 0.01 %.
    layout:
      columns: [rule, value]
      sheet: [["iso20062:13.1.2:short-term", -0.1], ["iso20062:13.1.3:rate-of-change", 0.01]]
    passes: ["iso20062:13.1.2:short-term", "iso20062:13.1.3:rate-of-change"]
