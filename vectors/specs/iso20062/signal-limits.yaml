# ISO/IEC 20062. The limits that only a capture or a laboratory shows: 10.3, 10.7, 13 and 14.6.
# Most have one track of an erase gap. Its first tone has a transition in each even cell up to 1790.
format: 1
standard: iso20062
defaults: {container: wav, excerpt: true, payload: [], layout: {form: erased, tracks: 1}}
parts:
  one: &one {channels: 1}
  slow: &slow {channels: 1, sample-rate: 125e6}
  tone: &tone {<<: *slow, test-tone: 1}
  edges: &edges {container: vcd.zst, set: {speed-ips: 420.618}, layout: {signal: *one}}
  near-shift: &near-shift [iso20062:13.1.2:short-term, iso20062:13.1.3:rate-of-change]
vectors:
  # 13.2. A displaced transition also changes the averages over 32 cells that end at it.
  - name: signal-shift-greatest
    about: One transition of a write current is 31.5 % of a cell late.
    <<: *edges
    layout: {signal: {<<: *one, shifts: [{cell: 1000, by: 0.315}]}}
    passes: [iso20062:13.2:bit-shift]
    warns: *near-shift
    tier: recommended
  - name: signal-shift-late
    about: One is 32.5 % late.
    <<: *edges
    layout: {signal: {<<: *one, shifts: [{cell: 1000, by: 0.325}]}}
    fails: [iso20062:13.2:bit-shift]
    warns: *near-shift
  - name: signal-shift-within-sampling
    about: One is 30 % early, which a sample every 2 ns can make 41 %.
    <<: *edges
    layout: {signal: {<<: *one, sample-rate: 500e6, shifts: [{cell: 200, count: 50, step: 20, by: -0.3}]}}
    warns: [iso20062:13.2:bit-shift]
    tier: recommended
  - name: signal-shift-of-peak-small
    about: One narrow peak is 28 % early.
    layout: {signal: {<<: *one, pulse-width: 1, shifts: [{cell: 1000, by: -0.28}]}}
    passes: [iso20062:13.2:bit-shift]
  - name: signal-shift-of-peak
    about: One narrow peak is 42 % early.
    layout: {signal: {<<: *one, pulse-width: 1, shifts: [{cell: 1000, by: -0.42}]}}
    fails: [iso20062:13.2:bit-shift]
  - name: signal-shift-of-crossing
    about: One zero crossing is 45 % late, in 0.5 % of noise.
    layout:
      signal: {<<: *one, waveform: differentiated, pulse-width: 1.2, band-noise: 0.005,
        shifts: [{cell: 1000, by: 0.45}]}
    fails: [iso20062:13.2:bit-shift]
  # 13.1 and 14.6
  - name: signal-cell-longest
    about: The cell is 0.048 % long.
    <<: *edges
    edits: [{edit: cell, pm: 182570}]
    passes: [iso20062:13.1.1:long-term, iso20062:14.6:length]
  - name: signal-cell-within-speed
    about: It is 0.056 % long, which an error of 0.01 % in the stated speed could explain.
    set: {speed-ips: 420.618}
    layout: {signal: *slow}
    edits: [{edit: cell, pm: 182584}]
    warns: [iso20062:13.1.1:long-term]
    tier: recommended
  - name: signal-cell-long
    about: It is 0.065 % long.
    set: {speed-ips: 420.618}
    layout: {signal: *slow}
    edits: [{edit: cell, pm: 182601}]
    fails: [iso20062:13.1.1:long-term]
  - name: signal-cell-without-speed
    about: The same, where the speed is not stated.
    layout: {signal: *slow}
    edits: [{edit: cell, pm: 182601}]
  - name: signal-track-short
    about: The cell is 0.045 % short, which leaves the track 73.231 mm long.
    set: {speed-ips: 420.618}
    layout: {signal: *slow}
    edits: [{edit: cell, pm: 182400}]
    passes: [iso20062:13.1.1:long-term]
    fails: [iso20062:14.6:length]
  - name: signal-flutter-greatest
    about: The cell swings by 0.09 % in 20 000 cells.
    <<: *edges
    layout: {signal: {<<: *one, drift: 0.0009, drift-cells: 20000}}
    passes: [iso20062:13.1.2:short-term, iso20062:13.1.3:rate-of-change]
  - name: signal-flutter
    about: It swings by 0.11 %.
    <<: *edges
    layout: {signal: {<<: *one, drift: 0.0011, drift-cells: 20000}}
    fails: [iso20062:13.1.2:short-term]
  - name: signal-step-greatest
    about: The cell is 0.045 % longer from one cell to the next.
    <<: *edges
    edits: [{edit: cell, cell: 800, pm: 182564}, {edit: cell, cell: 1600}]
    passes: [iso20062:13.1.2:short-term, iso20062:13.1.3:rate-of-change]
  - name: signal-step
    about: It is 0.07 % longer.
    <<: *edges
    edits: [{edit: cell, cell: 800, pm: 182610}, {edit: cell, cell: 1600}]
    passes: [iso20062:13.1.2:short-term]
    fails: [iso20062:13.1.3:rate-of-change]
  # 13.3. The tone is 0.5 V from peak to peak.
  - name: signal-amplitude-least
    about: The tones are 1.65 dB below the reference.
    set: {reference-amplitude: 0.6046}
    layout: {signal: *slow}
    passes: [iso20062:13.3:amplitude]
  - name: signal-amplitude-within-gain
    about: They are 1.75 dB below it.
    set: {reference-amplitude: 0.6116}
    layout: {signal: *slow}
    warns: [iso20062:13.3:amplitude]
    tier: recommended
  - name: signal-amplitude-low
    about: They are 1.85 dB below it, in noise that would hide that from the greatest samples.
    set: {reference-amplitude: 0.6187}
    layout: {signal: {<<: *slow, band-noise: 0.04}}
    fails: [iso20062:13.3:amplitude]
  - name: signal-amplitude-greatest
    about: They are 1.95 dB above it, after a differentiator.
    set: {reference-amplitude: 0.3995}
    layout: {signal: {<<: *one, waveform: differentiated}}
    passes: [iso20062:13.3:amplitude]
  - name: signal-amplitude-high
    about: Those of the negative azimuth are 2.2 dB above it.
    set: {reference-amplitude: 0.5000}
    layout: {tracks: 2, signal: {sample-rate: 125e6, gain: [1, 1.288]}}
    fails: [iso20062:13.3:amplitude]
  # 10.3 and 10.7, on a test tone. One track cannot pass 10.7.2.
  - name: signal-tone-least
    about: A test tone is 1.65 dB below the reference.
    set: {reference-amplitude: 0.6046}
    layout: {signal: *tone}
    passes: [iso20062:10.3:amplitude, iso20062:13.3:amplitude]
  - name: signal-tone-low
    about: A test tone is 1.9 dB below it.
    set: {reference-amplitude: 0.6223}
    layout: {signal: *tone}
    fails: [iso20062:10.3:amplitude, iso20062:13.3:amplitude]
  - name: signal-tone-greatest
    about: A test tone is 1.95 dB above it. Its dropout does not lower the mean.
    set: {reference-amplitude: 0.3995}
    layout: {signal: {<<: *tone, fades: [{cell: 9000, cells: 5000, gain: 0.2}]}}
    passes: [iso20062:10.3:amplitude, iso20062:13.3:amplitude]
    warns: [iso20062:10.7.2:zone-rate]
    tier: may-refuse
  - name: signal-tone-high
    about: A test tone is 2.2 dB above it.
    set: {reference-amplitude: 0.3881}
    layout: {signal: *tone}
    fails: [iso20062:10.3:amplitude, iso20062:13.3:amplitude]
  - name: signal-tone-weak-pulses
    about: Five lengths of it fall to 33 %, which is no missing pulse.
    layout: {signal: {<<: *tone, pulse-width: 0.6, sample-rate: 250e6,
      fades: [{cell: 9000, cells: 400, count: 5, step: 50000, gain: 0.33}]}}
  - name: signal-tone-missing-pulses
    about: They fall to 27 %.
    layout: {signal: {<<: *tone, fades: [{cell: 9000, cells: 400, count: 5, step: 50000, gain: 0.27}]}}
    fails: [iso20062:10.7.2:zone-rate]
  - name: signal-tone-one-zone
    about: Two dropouts lie within 1 mm. One zone in one track may be chance.
    layout: {signal: {<<: *tone, fades: [{cell: 9000, cells: 40, count: 2, step: 5000}]}}
    warns: [iso20062:10.7.2:zone-rate]
    tier: may-refuse
  - name: signal-tone-long-dropout
    about: One dropout is 2.2 mm long, and so is three zones.
    layout: {signal: {<<: *tone, fades: [{cell: 9000, cells: 12000}]}}
    fails: [iso20062:10.7.2:zone-rate]
  - name: signal-tone-single-pulses
    about: Three single pulses are missing, far apart, in 2 % of noise.
    layout: {signal: {<<: *tone, band-noise: 0.02, fades: [{cell: 9000, cells: 1, count: 3, step: 90000}]}}
    fails: [iso20062:10.7.2:zone-rate]
