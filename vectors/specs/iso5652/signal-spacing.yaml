# 5.4 from the test pattern of annex B, which holds no data for a decoder to give.
format: 1
standard: iso5652
defaults:
  tier: may-refuse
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
    layout: {signal: {test-tape: {blocks: 100}, samples-per-row: 4, band-noise: 0.01, skew: {1: 2}}}
    passes: [iso5652:5.4.1:dense-spacing, iso5652:5.4.2:d2, iso5652:5.4.2:d5, iso5652:5.4.2:d6]
  - name: signal-spacing-dense-marginal
    about: d1 is 52.45 %, of which the reading drive may have caused 0.5.
    layout: {signal: {test-tape: {blocks: 100}, asymmetry: 0.049}}
    warns: [iso5652:5.4.1:dense-spacing]
  - name: signal-spacing-dense-past-margin
    about: d1 is 52.55 %.
    layout: {signal: {test-tape: {blocks: 100}, asymmetry: 0.051}}
    fails: [iso5652:5.4.1:dense-spacing]
  - name: signal-spacing-d6-marginal
    about: d6 is off by 7.5 % of d1, of which the reading drive may have caused 2.
    layout: {signal: {test-tape: {blocks: 100}, asymmetry: 0.075}}
    fails: [iso5652:5.4.1:dense-spacing]
    warns: [iso5652:5.4.2:d6]
  - name: signal-spacing-99-blocks
    about: d6 is off by 8.5 % and d1 by half that, in one block too few to fail.
    layout: {signal: {test-tape: {blocks: 99}, asymmetry: 0.085}}
    warns: [iso5652:5.4.1:dense-spacing, iso5652:5.4.2:d6]
  - name: signal-spacing-wide-marginal
    about: Peak shift of 28.5 %, of which the reading drive may have caused 1.
    layout: {signal: {test-tape: {blocks: 100}, crowding: 0.285}}
    warns: [iso5652:5.4.2:d2, iso5652:5.4.2:d3, iso5652:5.4.2:d4, iso5652:5.4.2:d5]
  - name: signal-spacing-wide-99-blocks
    about: Peak shift of 29.5 %, in one block too few to fail.
    layout: {signal: {test-tape: {blocks: 99}, crowding: 0.295}}
    warns: [iso5652:5.4.2:d2, iso5652:5.4.2:d3, iso5652:5.4.2:d4, iso5652:5.4.2:d5]
  - name: signal-spacing-filtered-marginal
    about: Narrow pulses show a peak shift of 35.5 %, of which the filter may have caused 8.
    container: tbin
    layout: {signal: {test-tape: {blocks: 110}, samples-per-row: 5, pulse-width: 0.8, crowding: 0.323}}
    data: lost  # the first block, which is misread until the clock has learnt the shift
    warns: [iso5652:5.4.2:d2, iso5652:5.4.2:d3, iso5652:5.4.2:d4, iso5652:5.4.2:d5]
  - name: signal-spacing-filtered-past-margin
    about: They show 36.5 %, in too short a sample to fail.
    container: tbin
    layout: {signal: {test-tape: {blocks: 10}, samples-per-row: 5, pulse-width: 0.8, crowding: 0.334}}
    data: lost
    warns: [iso5652:5.4.2:d2, iso5652:5.4.2:d3, iso5652:5.4.2:d4, iso5652:5.4.2:d5]
