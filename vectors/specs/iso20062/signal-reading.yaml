# ISO/IEC 20062. Captures of the heads that a decoder must read, and faults as a capture shows them.
# A track has 860 000 samples at the least rate, so these are short.
format: 1
standard: iso20062
defaults: {container: wav, excerpt: true, payload: [3000], layout: {tracks: 2}}
parts:
  slow: &slow {sample-rate: 125e6}
  rough: &rough {<<: *slow, band-noise: 0.05, drift: 0.02, jitter: 0.02}
vectors:
  - name: signal-clean
    about: The voltages of two heads, whose peaks are the transitions.
    layout: {signal: *slow}
    condition: sound
    passes: [iso20062:11.5:sync, iso20062:11.5:code-words, iso20062:12.1:packets,
      iso20062:12.1:track-sync, iso20062:12.1:border, iso20062:13.2:bit-shift]
  - name: signal-noisy
    about: Noise of 5 % of a tone's peak, 2 % of drift and jitter, in an inverted signal with an offset.
    layout: {signal: {<<: *rough, inverted: true, offset: 0.3}}
    condition: sound
  - name: signal-differentiated
    about: The same impairments where transitions are zero crossings.
    layout: {signal: {<<: *rough, waveform: differentiated}}
    condition: sound
  - name: signal-one-channel
    about: The tracks of both heads in turn, the second at a fifth of the voltage.
    layout: {signal: {<<: *slow, channels: 1, gain: [1, 0.2], band-noise: 0.01}}
    condition: sound
  - name: signal-squared
    about: The write current as an oscilloscope samples it.
    layout: {signal: {waveform: squared, sample-rate: 250e6}}
    condition: sound
  - name: signal-write-current
    about: The write current of both heads, as a simulator gives it.
    container: vcd.zst
    set: {speed-ips: 420.618}
    condition: sound
    passes: [iso20062:13.1.1:long-term, iso20062:13.1.2:short-term, iso20062:13.1.3:rate-of-change,
      iso20062:13.2:bit-shift, iso20062:14.6:length]
  - name: signal-logic-analyser
    about: The write current of the heads in turn, taken at 500 MS/s. That cannot show 13.1.2.
    container: vcd.zst
    layout: {signal: {channels: 1, inverted: true, sample-rate: 500e6}}
    condition: sound
    passes: [iso20062:13.2:bit-shift]
  - name: signal-dropout
    about: Ten packets fade away while the speed drifts, and the segment's ECC rebuilds them.
    layout: {signal: {<<: *rough, fades: [{track: 0, cell: 12000, cells: 10000}]}}
    condition: corrected
    tier: required
  - name: signal-long-dropout
    about: A third of a track that holds no data is silent, and the speed changes within it.
    layout: {signal: {<<: *rough, fades: [{track: 1, cell: 220000, cells: 130000}]}}
    condition: corrected
    passes: [iso20062:12.1:packets]
    tier: required
  - name: signal-cut-tones
    about: The capture starts within the first tone, which is no fault.
    layout: {signal: {<<: *slow, channels: 1, lead-cells: -6}}
    condition: sound
  - name: signal-wrong-crc
    about: A packet has a wrong CRC, under noise.
    layout: {signal: *rough}
    edits: [{edit: packet, track: 1, slot: 300, byte: 68, xor: 1, after: crc}]
    fails: [iso20062:11.3.4:crc]
