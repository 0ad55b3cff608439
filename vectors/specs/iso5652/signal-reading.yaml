# Conforming tapes, read by poor drives. Each must give the exact data and fail nothing.
format: 1
standard: iso5652
defaults: {container: tbin, excerpt: true, payload: [80, 1200, mark]}
vectors:
  - {name: signal-clean, about: A flawless head signal., passes: ["iso5652:5.5:skew"]}
  - {name: signal-noise, about: Noise of 2 % of the peak of a run of ONEs., layout: {signal: {band-noise: 0.02}}}
  - {name: signal-strong-noise, tier: recommended, about: Noise of 6 % of that peak., layout: {signal: {band-noise: 0.06}}}
  - {name: signal-inverted, about: The head is wired the other way round., layout: {signal: {inverted: true}}}
  - name: signal-differentiated
    about: Transitions are zero crossings, in a signal of about 3 V as real drives give it.
    layout: {signal: {differentiated: true, volts: 1.4, band-noise: 0.02}}
  - {name: signal-drift, about: The speed swings by 4 %., layout: {signal: {drift: 0.04}}}
  - {name: signal-fast, about: The drive runs 3.5 % fast., layout: {signal: {speed-error: 0.035}}}
  - {name: signal-weak-track, about: Track 4 has a fifth of the others' signal., layout: {signal: {gain: {4: 0.2}}}}
  - {name: signal-silent-track, tier: required, about: Track 3 is silent; ECC corrects it., layout: {signal: {gain: {3: 0}, band-noise: 0.01}}}
  - name: signal-dropout
    about: Track 7 is lost for 900 rows while the speed drifts.
    tier: required
    layout: {signal: {drift: 0.04, band-noise: 0.01, fades: [{track: 7, burst: 2, row: 400, rows: 900}]}}
  - {name: signal-peak-shift, about: Pulses are two rows wide as on real tape., layout: {signal: {pulse-width: 2, band-noise: 0.02}}}
  - {name: signal-coarse, tier: recommended, about: Seven samples a row., layout: {signal: {samples-per-row: 7, pulse-width: 1.9, band-noise: 0.02}}}
  - {name: signal-clipped, tier: recommended, about: The amplifier clips and has an offset., layout: {signal: {clip: 0.7, offset: 0.1, band-noise: 0.01}}}
  - {name: signal-no-speed, tier: recommended, about: The file does not state the speed., layout: {signal: {speed-ips: 125, speed-stated: false}}}
  - name: signal-all
    about: Noise, drift, skew, peak shift and a weak track together.
    layout:
      signal: &all {band-noise: 0.02, drift: 0.04, pulse-width: 1.9, gain: {5: 0.2}, skew: [0, 6, 1, 5, 2, 4, 3, 0.5, 5.5]}
  - name: signal-all-differentiated
    about: The same after a differentiator, inverted, at seven samples a row.
    tier: recommended
    layout: {signal: {<<: *all, differentiated: true, inverted: true, samples-per-row: 7}}
  - name: signal-whole-tape
    about: A tape from its ID burst on, with noise, drift and skew.
    excerpt: false
    payload: [80, mark, mark]
    layout: {signal: {samples-per-row: 10, band-noise: 0.01, drift: 0.01, skew: {1: 2}}}
  - name: signal-csv
    about: Voltages as text.
    container: csv
    payload: [80]
    set: {speed-ips: 50}
    layout: {signal: {samples-per-row: 10, band-noise: 0.01, lead-rows: 100}}
  - {name: signal-logic, about: Nine logic levels., container: vcd, set: {speed-ips: 50}, layout: {signal: {drift: 0.02, skew: {9: 3}}}}
  - name: signal-weak-id-burst
    about: Track 6, which alone holds the ID burst, has a fifth of the others' differentiated signal.
    tier: recommended
    excerpt: false
    payload: [80]
    layout: {signal: {samples-per-row: 7, pulse-width: 1.9, differentiated: true, gain: {6: 0.2}}}
  - name: signal-starts-in-postamble
    about: The capture starts in the postamble of the first block, and stops among the groups of the second.
    payload: [80, 80]
    layout: {signal: {lead-rows: -250, band-noise: 0.01}}
    data: lost
  - name: signal-starts-in-term-1
    about: The capture starts two rows into the first block.
    tier: recommended
    payload: [80]
    layout: {signal: {lead-rows: -1.5}}
  - name: signal-starts-in-mark
    about: The capture starts within a tape mark, and shows too few of its transitions.
    tier: recommended
    payload: [mark, 80]
    layout: {signal: {lead-rows: -120}}
  - name: signal-starts-in-long-mark
    about: What it shows of the tape mark is already too long.
    payload: [mark, 80]
    layout: {signal: {lead-rows: -120}}
    edits: [{edit: ones, mark: 1, rows: 600}]
    fails: [iso5652:12.5:transitions]
  - name: signal-mark-two-tracks-short
    about: Two tracks of a tape mark end early, as a dropout in the reading drive could make them.
    tier: recommended
    payload: [80, mark]
    edits: [{edit: drop, mark: 1, tracks: [7, 8], row: 241, rows: rest}]
    condition: corrected
  - name: signal-id-all-tracks
    about: All tracks have the ID burst, and no speed says that its transitions are three rows apart.
    excerpt: false
    payload: [80]
    layout: {ara-level-end-mm: 245, signal: {samples-per-row: 9, speed-stated: false}}
    edits: [{edit: write, burst: id, rows: rest, cells: "100"}]
    fails: [iso5652:12.1:pattern]
  - name: signal-id-dense
    about: The ID burst has a transition in every row, which shows even without a speed.
    excerpt: false
    payload: [80]
    layout: {ara-level-end-mm: 245, signal: {samples-per-row: 5, speed-stated: false}}
    edits: [{edit: write, burst: id, tracks: [6], rows: rest, cells: "1"}]
    fails: [iso5652:12.1:density]
