# 5.4 from the test pattern of annex B.
format: 1
standard: iso5652
defaults:
  container: vcd.zst
  excerpt: true
vectors:
  - name: signal-spacing-dense-limit
    about: Every other transition is late, and d1 nearly 52 %.
    layout: {signal: {test-tape: {blocks: 100}, asymmetry: 0.035}}
    passes: [iso5652:5.4.1:dense-spacing, iso5652:5.4.2:d2, iso5652:5.4.2:d3, iso5652:5.4.2:d4, iso5652:5.4.2:d5, iso5652:5.4.2:d6]
  - name: signal-spacing-dense-late
    about: Every other transition is later still; d6 is near its limit.
    layout: {signal: {test-tape: {blocks: 100}, asymmetry: 0.055}}
    fails: [iso5652:5.4.1:dense-spacing]
    passes: [iso5652:5.4.2:d6]
  - name: signal-spacing-late
    about: So late that reference transitions are unevenly apart too.
    layout: {signal: {test-tape: {blocks: 100}, asymmetry: 0.12}}
    fails: [iso5652:5.4.1:dense-spacing, iso5652:5.4.2:d6]
  - name: signal-spacing-early
    about: Every other transition is as early.
    layout: {signal: {test-tape: {blocks: 100}, asymmetry: -0.12}}
    fails: [iso5652:5.4.1:dense-spacing, iso5652:5.4.2:d6]
  - name: signal-spacing-wide-limit
    about: Peak shift of 27 %.
    layout: {signal: {test-tape: {blocks: 100}, crowding: 0.27}}
    passes: [iso5652:5.4.2:d2, iso5652:5.4.2:d3, iso5652:5.4.2:d4, iso5652:5.4.2:d5]
  - name: signal-spacing-narrow-limit
    about: The writer makes up for peak shift by 27 % too much.
    layout: {signal: {test-tape: {blocks: 100}, crowding: -0.27}}
    passes: [iso5652:5.4.2:d2, iso5652:5.4.2:d3, iso5652:5.4.2:d4, iso5652:5.4.2:d5]
  - name: signal-spacing-wide
    about: Peak shift of 31 %.
    layout: {signal: {test-tape: {blocks: 100}, crowding: 0.31}}
    fails: [iso5652:5.4.2:d2, iso5652:5.4.2:d3, iso5652:5.4.2:d4, iso5652:5.4.2:d5]
  - name: signal-spacing-narrow
    about: The writer makes up for peak shift by 31 % too much.
    layout: {signal: {test-tape: {blocks: 100}, crowding: -0.31}}
    fails: [iso5652:5.4.2:d2, iso5652:5.4.2:d3, iso5652:5.4.2:d4, iso5652:5.4.2:d5]
  - name: signal-spacing-short-sample
    about: Three blocks with a peak shift of 31 % are too few to fail.
    layout: {signal: {test-tape: {blocks: 3}, crowding: 0.31}}
    warns: [iso5652:5.4.2:d2, iso5652:5.4.2:d3, iso5652:5.4.2:d4, iso5652:5.4.2:d5]
  - name: signal-spacing-voltages
    about: The pattern as a head reads it, with noise and skew.
    container: tbin
    layout: {signal: {test-tape: {blocks: 100}, samples-per-row: 4, noise: 0.01, skew: {1: 2}}}
    passes: [iso5652:5.4.1:dense-spacing, iso5652:5.4.2:d2, iso5652:5.4.2:d5, iso5652:5.4.2:d6]
