# Recordings with no fault, in each format and from drives of all kinds.
format: 1
standard: iso4057
defaults:
  container: cells
  payload: [6, 80, mark, 200]
vectors:
  - name: good-cells
    about: A whole recording with the shortest and the longest block.
    payload: [6, 80, 2048, mark, 513, mark]
    set: {early-warning-m: 91.4}
    passes: [iso4057:7.1:encoding, iso4057:7.1.1:same-polarity, iso4057:7.1.2:direction, iso4057:7.1.4:phase-transitions, iso4057:8.3:direction, iso4057:8.4:whole-bytes]
  - name: good-marks-only
    about: Two control blocks and nothing else.
    payload: [mark, mark]
    passes: [iso4057:8.9:control-block, iso4057:7.1.2:direction, iso4057:8.3:direction]
  - name: good-data-after-two-marks
    about: Two control blocks in a row do not end the data.
    payload: [mark, 7, mark, mark, 8]
    quick: true
  - name: good-zeros
    about: Blocks of ZEROs differ from a control block only in length.
    payload: [{size: 6, fill: 0}, mark, {size: 2048, fill: 0}]
    passes: [iso4057:8.12:crc, iso4057:8.9:control-block, iso4057:8.4:whole-bytes]
    quick: true
  - name: good-ambles-in-data
    about: The data looks like preambles and postambles.
    payload: [{hex: "010000800100"}, {hex: "00800000", size: 64}, {hex: "0100", size: 64}]
    passes: [iso4057:8.11.1:preamble, iso4057:8.11.2:postamble]
    quick: true
  - name: good-alternating
    about: Data with no phase transition in it, and data with all of them.
    container: vcd
    payload: [{size: 300, fill: 0x55}, {size: 300, fill: 0xFF}]
    passes: [iso4057:7.1.4:phase-transitions]
  - name: good-four-tracks
    about: Every track has a block.
    edits:
      - {edit: track, block: 2, track: 2}
      - {edit: track, block: 3, track: 3}
      - {edit: track, block: 4, track: 4}
    passes: [iso4057:8.1:tracks, iso4057:8.3:track-1, iso4057:8.10.3:initial-gap]
    quick: true
  - name: good-no-datum
    about: Positions do not count from the LP marker.
    layout: {from-datum: false}
    edits: [{edit: gap, block: 1, mm: 0}]
  - name: good-image
    about: A tape image shows only the lengths of the blocks.
    container: tap
    passes: [iso4057:8.8:length]
  - name: good-write-current
    about: The write current, at a stated speed.
    container: vcd
    set: {speed-ips: 30}
    passes: [iso4057:7.4.2:phase-spacing, iso4057:7.3.3:rate, iso4057:8.10.2:gap]
  - name: good-unknown-speed
    about: An inverted write current at 90 in/s, which is not stated.
    tier: recommended
    container: vcd
    layout: {speed-ips: 90, inverted: true}
    passes: [iso4057:7.4.1:with-phase, iso4057:7.4.1:without-phase]
  - name: good-two-channels
    about: Two tracks, each on a channel of its own.
    container: vcd
    edits: [{edit: track, block: 3, track: 2}]
  - name: good-high-pulses
    about: A read amplifier's pulses, with jitter and drift.
    container: vcd
    layout: {waveform: high-pulses, jitter: 0.004, drift: 0.04}
    passes: [iso4057:7.3.3:short-term]
  - name: good-low-pulses
    about: Low pulses, sampled 100 times a bit at 7.5 in/s.
    tier: recommended
    container: vcd
    layout: {waveform: low-pulses, speed-ips: 7.5, samples-per-bit: 100.7}
  - name: good-head
    about: A read head's voltage, with noise.
    container: wav
    set: {speed-ips: 30}
    layout: {band-noise: 0.01}
    passes: [iso4057:8.10.2:gap, iso4057:7.4.2:phase-spacing]
  - name: good-head-slow-rate
    about: The same inverted, at eight samples a bit.
    tier: recommended
    container: wav
    layout: {samples-per-bit: 8.3, inverted: true, band-noise: 0.005, drift: 0.02}
  - name: good-differentiated
    about: The derivative of a read head's voltage.
    container: wav
    layout: {waveform: differentiated, band-noise: 0.01}
    passes: [iso4057:7.1.1:same-polarity]
  - name: good-head-fast-rate
    about: At 200 samples a bit, the noise changes little from one sample to the next.
    container: wav
    payload: [6, 40]
    layout: {samples-per-bit: 200, band-noise: 0.02}
  - name: good-head-white-noise
    about: A read head's voltage, with white noise and an offset.
    tier: recommended
    container: wav
    set: {speed-ips: 30}
    layout: {noise: 0.01, offset: 0.4}
    passes: [iso4057:8.10.2:gap, iso4057:7.4.2:phase-spacing]
  - name: good-slow-rate-white-noise
    about: The same inverted, at eight samples a bit.
    tier: recommended
    container: wav
    layout: {samples-per-bit: 8.3, inverted: true, noise: 0.005, drift: 0.02}
  - name: good-differentiated-white-noise
    about: The derivative of a read head's voltage, with white noise.
    tier: recommended
    container: wav
    layout: {waveform: differentiated, noise: 0.01}
    passes: [iso4057:7.1.1:same-polarity]
  - name: hole-in-gap
    about: The capture lacks 5 mm of a gap, which is then not measured.
    container: vcd
    set: {speed-ips: 30}
    edits: [{edit: gap, block: 2, mm: 20}, {edit: hole, block: 2, from-mm: -10, mm: 5}]
    warns: [image:data:suspect]
    condition: suspect
    tier: may-refuse
  - name: hole-in-block
    about: The capture lacks part of a block, which is lost but not at fault.
    container: vcd
    set: {speed-ips: 30}
    edits: [{edit: hole, block: 2, from-mm: 2, mm: 3}]
    data: lost
  - name: hole-over-start
    about: A hole hides the start of a block.
    container: vcd
    set: {speed-ips: 30}
    edits: [{edit: hole, block: 2, from-mm: -3, mm: 5}]
    data: lost
  - name: hole-up-to-false-preamble
    about: A hole ends just before data that looks like a preamble, so the CRC proves no fault.
    container: vcd
    payload: [6, {hex: "410080424344454647"}]
    edits: [{edit: hole, block: 2, from-mm: -3, mm: 3.377}]
    warns: [iso4057:8.12:crc]
    data: lost
  - name: hole-from-false-postamble
    about: A hole starts just after data that looks like a postamble.
    container: vcd
    payload: [{hex: "41424344454647480100004A"}, 6]
    edits: [{edit: hole, block: 1, from-mm: 1.52, mm: 3}]
    data: lost
  - name: hole-over-block
    about: A hole hides a whole block.
    container: vcd
    set: {speed-ips: 30}
    edits: [{edit: hole, block: 2, from-mm: -10, mm: 30}]
    data: lost
