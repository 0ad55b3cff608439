# Density (7.3) and the spacing of transitions (7.4). At 31.25 in/s a bit lasts exactly 20 µs.
# In the first block, bits 17 to 48 and 81 to 112 are ZEROs and bits 49 to 80 alternate.
# Bit n has its transition in window 2n - 1.
format: 1
standard: iso4057
defaults:
  container: vcd
  set: {speed-ips: 31.25}
  payload: [{hex: "000000005555555500000000"}, mark, 40]
vectors:
  - name: without-phase-most
    about: A spacing of 105 %.
    edits: [{edit: stretch, block: 1, bit: 60, percent: 5}]
    passes: [iso4057:7.4.1:without-phase]
  - name: without-phase-long
    about: A spacing of 105.2 %.
    edits: [{edit: stretch, block: 1, bit: 60, percent: 5.2}]
    fails: [iso4057:7.4.1:without-phase]
  - name: without-phase-least
    about: A spacing of 88 %, eased in and out so that the average changes slowly.
    edits:
      - {edit: stretch, block: 1, bit: 56, percent: -7}
      - {edit: stretch, block: 1, bit: 60, percent: -13.54}
      - {edit: stretch, block: 1, bit: 64, percent: -7}
    passes: [iso4057:7.4.1:without-phase, iso4057:7.3.3:rate]
  - name: without-phase-short
    about: The same with a spacing of 87.7 %.
    edits:
      - {edit: stretch, block: 1, bit: 56, percent: -7}
      - {edit: stretch, block: 1, bit: 60, percent: -13.8}
      - {edit: stretch, block: 1, bit: 64, percent: -7}
    fails: [iso4057:7.4.1:without-phase]
  - name: without-phase-displaced
    about: A bit transition 15 % late is one fault, though the average jumps too.
    edits: [{edit: shift, block: 1, window: 119, percent: 15}]
    fails: [iso4057:7.4.1:without-phase]
  - name: without-phase-far-displaced
    about: A bit transition 35 % early is still read correctly.
    edits: [{edit: shift, block: 1, window: 119, percent: -35}]
    fails: [iso4057:7.4.1:without-phase]
  - name: without-phase-head
    about: A bit transition 15 % late in a noisy voltage.
    container: wav
    layout: {band-noise: 0.01}
    edits: [{edit: shift, block: 1, window: 119, percent: 15}]
    fails: [iso4057:7.4.1:without-phase]
  - name: without-phase-coarse
    about: At 20 samples a bit, a miss of one sample is only a warning.
    layout: {samples-per-bit: 20}
    edits: [{edit: stretch, block: 1, bit: 60, percent: 10}]
    warns: [iso4057:7.4.1:without-phase]
    tier: recommended
  - name: with-phase-least
    about: A spacing of 95 %.
    edits: [{edit: stretch, block: 1, bit: 30, percent: -5}]
    passes: [iso4057:7.4.1:with-phase]
  - name: with-phase-short
    about: A spacing of 94.8 %.
    edits: [{edit: stretch, block: 1, bit: 30, percent: -5.2}]
    fails: [iso4057:7.4.1:with-phase]
  - name: with-phase-most
    about: A spacing of 112 %, eased in and out.
    edits:
      - {edit: stretch, block: 1, bit: 26, percent: 7}
      - {edit: stretch, block: 1, bit: 30, percent: 13.96}
      - {edit: stretch, block: 1, bit: 34, percent: 7}
    passes: [iso4057:7.4.1:with-phase, iso4057:7.4.2:phase-spacing]
  - name: with-phase-long
    about: The same with a spacing of 112.2 %.
    edits:
      - {edit: stretch, block: 1, bit: 26, percent: 7}
      - {edit: stretch, block: 1, bit: 30, percent: 14.2}
      - {edit: stretch, block: 1, bit: 34, percent: 7}
    fails: [iso4057:7.4.1:with-phase]
  - name: with-phase-displaced
    about: A bit transition 15 % early is one fault, though its phase transitions are off too.
    edits: [{edit: shift, block: 1, window: 59, percent: -15}]
    fails: [iso4057:7.4.1:with-phase]
  - name: phase-limits
    about: Phase transitions at 56 % and at 44 %.
    edits:
      - {edit: shift, block: 1, window: 58, percent: 6}
      - {edit: shift, block: 1, window: 180, percent: -6}
    passes: [iso4057:7.4.2:phase-spacing]
  - name: phase-late
    about: A phase transition at 56.2 %.
    edits: [{edit: shift, block: 1, window: 58, percent: 6.2}]
    fails: [iso4057:7.4.2:phase-spacing]
  - name: phase-early
    about: A phase transition at 43.8 %.
    edits: [{edit: shift, block: 1, window: 58, percent: -6.2}]
    fails: [iso4057:7.4.2:phase-spacing]
  - name: phase-far-displaced
    about: A phase transition at 80 % is not taken for the bit.
    edits: [{edit: shift, block: 1, window: 58, percent: 30}]
    fails: [iso4057:7.4.2:phase-spacing]
  - name: phase-second-half
    about: A late bit transition is within 7.4.1, but 57 % after its phase transition.
    edits: [{edit: shift, block: 1, window: 95, percent: 7}]
    fails: [iso4057:7.4.2:phase-spacing]
  - name: phase-pulses
    about: A displaced phase transition among pulses.
    layout: {waveform: low-pulses}
    edits: [{edit: shift, block: 1, window: 58, percent: -10}]
    fails: [iso4057:7.4.2:phase-spacing]
  - name: phase-head-just-clear
    about: In a head's voltage, a phase transition misses by little more than one sample.
    container: wav
    layout: {band-noise: 0.01, pulse-bits: 0.6}
    edits: [{edit: shift, block: 1, window: 58, percent: 10}]
    fails: [iso4057:7.4.2:phase-spacing]
  - name: phase-head-white-noise
    about: The same under white noise.
    container: wav
    layout: {noise: 0.01, pulse-bits: 0.6}
    edits: [{edit: shift, block: 1, window: 58, percent: 10}]
    fails: [iso4057:7.4.2:phase-spacing]
  - name: phase-five-alike
    about: Five phase transitions are each a tenth of a bit late, which is no sample period.
    container: vcd
    payload: [{size: 30, fill: 0}, 80]
    edits:
      - {edit: shift, block: 1, window: 58, percent: 10}
      - {edit: shift, block: 1, window: 98, percent: 10}
      - {edit: shift, block: 1, window: 138, percent: 10}
      - {edit: shift, block: 1, window: 178, percent: 10}
      - {edit: shift, block: 1, window: 218, percent: 10}
      - {edit: gap, block: 2, mm: 35}
    fails: [iso4057:7.4.2:phase-spacing]
  - name: phase-then-spacing
    about: Three bits after a late phase transition, a spacing of 94 % is a fault of its own.
    edits:
      - {edit: shift, block: 1, window: 58, percent: 8}
      - {edit: stretch, block: 1, bit: 33, percent: -6}
    fails: [iso4057:7.4.2:phase-spacing, iso4057:7.4.1:with-phase]
  - name: phase-then-rate
    about: Six bits after a late phase transition, a single jump of the average is a fault of its own.
    edits:
      - {edit: shift, block: 1, window: 58, percent: 8}
      - {edit: stretch, block: 1, bit: 36, percent: 8.4}
      - {edit: stretch, block: 1, bit: 40, percent: 4.2}
    fails: [iso4057:7.4.2:phase-spacing, iso4057:7.3.3:rate]
  - name: closing-not-timed
    about: The closing transition is no phase transition.
    edits: [{edit: shift, block: 1, window: -1, percent: -20}]
    passes: [iso4057:7.4.2:phase-spacing]
  - name: rate-most
    about: One spacing of 108 % changes the average by 2 %.
    edits: [{edit: stretch, block: 1, bit: 30, percent: 8}]
    passes: [iso4057:7.3.3:rate]
  - name: rate-rising
    about: One spacing of 108.2 % is within 7.4.1, but changes the average too fast.
    edits: [{edit: stretch, block: 1, bit: 30, percent: 8.2}]
    fails: [iso4057:7.3.3:rate]
  - name: rate-falling
    about: One spacing of 90 % changes the average too fast.
    edits: [{edit: stretch, block: 1, bit: 60, percent: -10}]
    fails: [iso4057:7.3.3:rate]
  - name: rate-falling-most
    about: One spacing of 92.2 % changes the average slowly enough.
    edits: [{edit: stretch, block: 1, bit: 60, percent: -7.8}]
    passes: [iso4057:7.3.3:rate]
  - name: short-term-most
    about: The spacing swells gently to 106.9 % of the long-term average.
    payload: [300]
    edits: [{edit: stretch, block: 1, bit: 500, percent: 7, count: 40, ramp: 8}]
    passes: [iso4057:7.3.3:short-term]
  - name: short-term-long
    about: It swells to 107.2 %.
    payload: [300]
    edits: [{edit: stretch, block: 1, bit: 500, percent: 7.3, count: 40, ramp: 8}]
    fails: [iso4057:7.3.3:short-term]
  - name: short-term-least
    about: It sinks to 93.1 %.
    payload: [300]
    edits: [{edit: stretch, block: 1, bit: 500, percent: -7, count: 40, ramp: 8}]
    passes: [iso4057:7.3.3:short-term]
  - name: short-term-short
    about: It sinks to 92.8 %.
    payload: [300]
    edits: [{edit: stretch, block: 1, bit: 500, percent: -7.3, count: 40, ramp: 8}]
    fails: [iso4057:7.3.3:short-term]
  - name: short-term-drift
    about: The speed swings by 10 %.
    payload: [600]
    layout: {drift: 0.1}
    fails: [iso4057:7.3.3:short-term]
  - name: short-term-cells
    about: One block's windows are 9 % longer than the others'.
    container: cells
    edits: [{edit: density, block: 2, spacing: 109}]
    fails: [iso4057:7.3.3:short-term]
  - name: long-term-most
    about: Fifteen full blocks at 103 %.
    container: cells
    payload: [{size: 2048, count: 15}]
    edits: [{edit: density, spacing: 103}]
    passes: [iso4057:7.3.2:long-term]
  - name: long-term-least
    about: Fifteen full blocks at 97 %.
    container: cells
    payload: [{size: 2048, count: 15}]
    edits: [{edit: density, spacing: 97}]
    passes: [iso4057:7.3.2:long-term]
  - name: long-term-long
    about: Fifteen full blocks at 103.1 %.
    container: cells
    payload: [{size: 2048, count: 15}]
    edits: [{edit: density, spacing: 103.1}]
    fails: [iso4057:7.3.2:long-term]
  - name: long-term-short
    about: A capture of fifteen full blocks at 96.9 %.
    container: vcd.zst
    payload: [{size: 2048, count: 15}]
    edits: [{edit: density, spacing: 96.9}]
    fails: [iso4057:7.3.2:long-term]
  - name: long-term-too-little
    about: Fourteen full blocks at 104 % are too few to judge.
    container: cells
    payload: [{size: 2048, count: 14}]
    edits: [{edit: density, spacing: 104}]
  - name: long-term-just-enough-tape
    about: Track 1 has 3810.02 mm at 103.1 %, so a better block on track 2 does not save it.
    container: cells
    payload: [{size: 1934, count: 15}, 2048]
    edits:
      - {edit: density, spacing: 103.1}
      - {edit: density, block: 16, spacing: 100}
      - {edit: track, block: 16, track: 2}
    fails: [iso4057:7.3.2:long-term]
  - name: long-term-too-little-tape
    about: Track 1 has 3809.4 mm at 103.1 %, so it is averaged with that block.
    container: cells
    payload: [{size: 1934, count: 14}, 1929, 2048]
    edits:
      - {edit: density, spacing: 103.1}
      - {edit: density, block: 16, spacing: 100}
      - {edit: track, block: 16, track: 2}
    passes: [iso4057:7.3.2:long-term]
  - name: long-term-just-enough-bits
    about: Track 1 has 240 000 bit spacings at 96.9 %.
    container: cells
    payload: [{size: 1869, count: 15}, 1871, 2048]
    edits:
      - {edit: density, spacing: 96.9}
      - {edit: density, block: 17, spacing: 100}
      - {edit: track, block: 17, track: 2}
    fails: [iso4057:7.3.2:long-term]
  - name: long-term-too-few-bits
    about: Track 1 has 239 999, so it is averaged with a better block on track 2.
    container: cells
    payload: [{size: 1759, count: 16}, 1756, 2048]
    edits:
      - {edit: density, spacing: 96.9}
      - {edit: density, block: 18, spacing: 100}
      - {edit: track, block: 18, track: 2}
    passes: [iso4057:7.3.2:long-term]
  - name: nominal-most
    about: A short recording at 110.2 %.
    container: cells
    edits: [{edit: density, spacing: 110.2}]
    passes: [iso4057:7.3.1:nominal-density]
  - name: nominal-least
    about: A short recording at 90.3 %.
    container: cells
    edits: [{edit: density, spacing: 90.3}]
    passes: [iso4057:7.3.1:nominal-density]
  - name: nominal-half
    about: A recording at 800 bits an inch.
    container: cells
    edits: [{edit: density, spacing: 200}]
    warns: [iso4057:7.3.1:nominal-density]
    tier: may-refuse
  - name: nominal-dense
    about: A capture at 90 %.
    edits: [{edit: density, spacing: 90}]
    warns: [iso4057:7.3.1:nominal-density]
    tier: may-refuse
