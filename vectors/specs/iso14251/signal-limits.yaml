# ISO/IEC 14251: the clauses that a capture decides (9.3.2 to 9.9), on both sides of each limit.
# A row is half a bit cell, so a shift of 0.6 rows is 30 %. Track 1 has ONEs in a gap. The first block
# starts at row 3 888, which is 2 mm.
format: 1
standard: iso14251
defaults:
  container: vcd.zst
  excerpt: true
  payload: [80]
  set: {speed-ips: 78.74}
vectors:
  - name: signal-short-term-long-limit
    about: The bit cell drifts until it is 6.9 % long, and back.
    edits: [{edit: stretch, from: 1.5, to: 2.5, ramp: 1, percent: 6.9}]
    passes: [iso14251:9.3.2:short-term, iso14251:9.4:rate-of-change]
  - name: signal-short-term-short-limit
    about: The bit cell drifts until it is 6.9 % short, and back.
    edits: [{edit: stretch, from: 1.5, to: 2.5, ramp: 1, percent: -6.9}]
    passes: [iso14251:9.3.2:short-term]
  - name: signal-short-term-marginal
    about: It is 7.2 % long, which an error in the stated speed could explain.
    edits: [{edit: stretch, from: 1.5, to: 2.5, ramp: 1, percent: 7.2}]
    warns: [iso14251:9.3.2:short-term]
    tier: recommended
  - name: signal-short-term-long
    about: It is 7.7 % long.
    edits: [{edit: stretch, from: 1.5, to: 2.5, ramp: 1, percent: 7.7}]
    fails: [iso14251:9.3.2:short-term]
  - name: signal-short-term-short
    about: It is 8 % short throughout.
    edits: [{edit: stretch, percent: -8}]
    fails: [iso14251:9.3.2:short-term]
  - name: signal-short-term-sudden
    about: Sixteen bit cells within a block are 12 % short.
    edits: [{edit: stretch, from: 2.2, to: 2.2165, percent: -12}]
    fails: [iso14251:9.3.2:short-term, iso14251:9.4:rate-of-change]
    condition: sound
  - name: signal-rate-limit
    about: The bit cell becomes 1.55 % longer at once.
    edits: [{edit: stretch, from: 2.2, percent: 1.55}]
    passes: [iso14251:9.4:rate-of-change]
  - name: signal-rate-longer
    about: The bit cell becomes 1.8 % longer at once.
    edits: [{edit: stretch, from: 2.2, percent: 1.8}]
    fails: [iso14251:9.4:rate-of-change]
  - name: signal-rate-shorter
    about: The bit cell becomes 1.8 % shorter at once.
    edits: [{edit: stretch, from: 1, percent: -1.8}]
    fails: [iso14251:9.4:rate-of-change]
  - name: signal-shift-limit
    about: One ONE is late by 27 % of a bit cell, and another as early.
    layout: {signal: {shifts: [{track: 1, row: 1000, by: 0.54}, {track: 4, row: 2000, by: -0.54}]}}
    passes: [iso14251:9.5:peak-position, iso14251:9.6:bit-shift]
    condition: sound
  - name: signal-peak-late-limit
    about: One ONE is late by 29.5 %, which is within 9.5 but not 9.6.
    layout: {signal: {shifts: [{track: 1, row: 1000, by: 0.59}]}}
    warns: [iso14251:9.6:bit-shift]
    passes: [iso14251:9.5:peak-position]
    condition: sound
    tier: recommended
  - name: signal-peak-late
    about: One ONE is late by 31 %.
    layout: {signal: {shifts: [{track: 1, row: 1000, by: 0.62}]}}
    fails: [iso14251:9.5:peak-position]
    warns: [iso14251:9.6:bit-shift]
    condition: sound
  - name: signal-peak-early
    about: One ONE of a Preamble is early by 40 %, on a track that has tone in the gaps.
    layout: {signal: {shifts: [{track: 2, row: 3988, by: -0.8}]}}
    fails: [iso14251:9.5:peak-position]
    warns: [iso14251:9.6:bit-shift]
  - name: signal-peak-voltage
    about: One peak of a head's voltage is late by 38 %.
    container: wav.zst
    layout: {signal: {shifts: [{track: 6, row: 1000, by: 0.76}]}}
    fails: [iso14251:9.5:peak-position]
    warns: [iso14251:9.6:bit-shift]
  - name: signal-peak-within-noise
    about: One peak is late by 35 %, in noise that could explain that.
    container: wav
    layout: {signal: {band-noise: 0.05, shifts: [{track: 6, row: 1000, by: 0.7}]}}
    warns: [iso14251:9.5:peak-position, iso14251:9.6:bit-shift]
    tier: recommended
  - name: signal-shift-in-data
    about: The first ONE of the BDM is early by 33 %. It lies in no window of 9.5.
    layout: {signal: {shifts: [{track: 2, row: 4086, by: -0.66}]}}
    warns: [iso14251:9.6:bit-shift]
    passes: [iso14251:9.5:peak-position]
    condition: sound
    tier: recommended
  - name: signal-skew-limit
    about: Two tracks are 19 bit cells apart, and neither lies on a whole window.
    layout: {signal: {skew: {1: -10.5, 18: 27.5}}}
    passes: [iso14251:9.7:skew]
  - name: signal-skew-over
    about: Two tracks are 19.2 bit cells apart, which whole windows would not show.
    layout: {signal: {skew: {18: 38.4}}}
    fails: [iso14251:9.7:skew]
  - name: signal-amplitude-limits
    about: One track has 61 % of the Standard Reference Amplitude, and another 149 %.
    container: wav.zst
    payload: [80, mark]
    set: &reference {reference-amplitude: 0.692}
    layout: {signal: {gain: {1: 0.61, 4: 1.49}}}
    passes: [iso14251:9.8:amplitude]
  - name: signal-amplitude-marginal
    about: One track has 59 %, which an error in the amplifier's gain could explain.
    container: wav.zst
    payload: [80, mark]
    set: *reference
    layout: {signal: {gain: {1: 0.59}}}
    warns: [iso14251:9.8:amplitude]
    tier: recommended
  - name: signal-amplitude-low
    about: One track has 56 %.
    container: wav.zst
    payload: [80, mark]
    set: *reference
    layout: {signal: {gain: {6: 0.56}}}
    fails: [iso14251:9.8:amplitude]
  - name: signal-amplitude-high
    about: All tracks have 160 %.
    container: wav.zst
    payload: [80, mark]
    set: *reference
    layout: {signal: {gain: 1.6}}
    fails: [iso14251:9.8:amplitude]
  - name: signal-zone-in-block
    about: Two odd tracks lack pulses at one time within a block.
    container: wav.zst
    layout: {signal: {fades: [{track: 1, row: 4200, rows: 20}, {track: 3, row: 4300, rows: 20}]}}
    warns: [iso14251:9.9:missing-pulse-zones]
    condition: corrected
    tier: required
  - name: signal-zone-faint
    about: Two even tracks fade to 15 % at one time within a block.
    container: wav.zst
    layout:
      signal:
        fades: [{track: 2, row: 4200, rows: 60, gain: 0.15}, {track: 16, row: 4200, rows: 60, gain: 0.15}]
    warns: [iso14251:9.9:missing-pulse-zones]
    tier: required
  - name: signal-zones-of-two-groups
    about: An odd and an even track lack pulses at one time, which is no Coincident Missing Pulse Zone.
    container: wav.zst
    layout: {signal: {fades: [{track: 1, row: 4200, rows: 20}, {track: 2, row: 4200, rows: 20}]}}
    passes: [iso14251:9.9:missing-pulse-zones]
    tier: required
  - name: signal-zone-in-gap
    about: Two odd tracks lack pulses at one time, in a gap and not in a block.
    container: wav.zst
    layout: {signal: {fades: [{track: 1, row: 2000, rows: 20}, {track: 3, row: 2000, rows: 20}]}}
    passes: [iso14251:9.9:missing-pulse-zones]
    tier: required
