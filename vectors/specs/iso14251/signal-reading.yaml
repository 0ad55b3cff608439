# ISO/IEC 14251 from a capture: what a read channel must bear, and faults that it must not hide.
# A row is half a bit cell. The first block starts at row 3 888.
format: 1
standard: iso14251
parts:
  silent: &silent {2: 0, 7: 0, 11: 0, 18: 0}
  skew: &skew {1: 38, 3: 12.3, 4: 25.5, 9: 37.2, 16: 6.6}
  rough: &rough {band-noise: 0.05, drift: 0.02, jitter: 0.03, skew: *skew}
defaults:
  container: vcd.zst
  excerpt: true
  payload: [80]
  set: {speed-ips: 78.74}
vectors:
  - name: signal-write-current
    about: The write current of 18 heads at 2 m/s.
    quick: true
    payload: [80, mark, 300]
    condition: sound
    passes: [iso14251:9:method, iso14251:9.3.2:short-term, iso14251:9.4:rate-of-change,
      iso14251:9.5:peak-position, iso14251:9.6:bit-shift, iso14251:9.7:skew, iso14251:13.5:length,
      iso14251:13.7:length, iso14251:13.9.1:merge, iso14251:13.9.2:merge]
  - name: signal-peaks
    about: The heads' voltages at 16 MS/s, with nothing wrong.
    container: wav.zst
    condition: sound
    passes: [iso14251:9.5:peak-position, iso14251:9.6:bit-shift, iso14251:9.9:missing-pulse-zones]
  - name: signal-peaks-rough
    about: Inverted peaks with 5 % of noise, 2 % of drift, jitter and the greatest skew.
    container: wav
    layout: {signal: {<<: *rough, inverted: true}}
    condition: sound
    passes: [iso14251:9.7:skew, iso14251:9.4:rate-of-change, iso14251:9.9:missing-pulse-zones]
  - name: signal-crossings-rough
    about: The same as zero crossings, in Half-Wrap 2.
    container: wav
    layout: {half-wrap: 2, first-count: 9000, signal: {<<: *rough, differentiated: true}}
    condition: sound
    passes: [iso14251:11.2:half-wrap, iso14251:12.1.3:half-wrap]
  - name: signal-peaks-four-silent
    about: The same as peaks, where four channels hold only noise.
    container: wav
    layout: {signal: {<<: *rough, gain: *silent}}
    condition: corrected
    tier: recommended
  - name: signal-wide-pulses
    about: Pulses are as wide as a bit cell, so that ZEROs have two fifths of the amplitude of ONEs.
    container: wav
    layout: {signal: {pulse-width: 2, band-noise: 0.02, offset: 0.3, samples-per-row: 3.2}}
    condition: sound
  - name: signal-sampled-levels
    about: The write current as sampled voltages, with one channel stuck high.
    container: wav.zst
    layout: {signal: {squared: true, inverted: true, gain: {5: 0}}}
    condition: corrected
    tier: required
  - name: signal-levels-rough
    about: Inverted levels with drift, jitter, the greatest skew, and four silent channels.
    layout: {signal: {inverted: true, drift: 0.02, jitter: 0.06, skew: *skew, gain: *silent}}
    condition: corrected
    tier: recommended
  - name: signal-five-silent
    about: Five channels are silent, which is one more than the ECC corrects.
    layout: {signal: {gain: {<<: *silent, 4: 0}}}
    fails: [iso14251:12.3:correctable]
  - name: signal-dropout
    about: Three tracks are silent for 0.5 mm while the speed drifts, and come back in step.
    payload: [1200]
    layout:
      signal:
        drift: 0.02
        fades: [{track: 1, row: 4400, rows: 1000}, {track: 2, row: 4500, rows: 1000},
          {track: 15, row: 4300, rows: 1000}]
    condition: corrected
    tier: required
  - name: signal-turn
    about: The drive stops at the end of Half-Wrap 1, and goes on in Half-Wrap 2.
    payload: [80, 90]
    layout: {turn-after: 1}
    condition: sound
    passes: [iso14251:12.5:wrap-order, iso14251:13.8:sequence, iso14251:13.8:mark-4]
  - name: signal-starts-in-a-block
    about: The capture starts and ends within a block, and holds one whole block between them.
    payload: [5000, 80, 5000]
    layout: {signal: {lead-rows: -5000}}
    data: lost
    condition: sound
  - name: signal-ecc
    about: One ECC byte is wrong, in a noisy capture.
    container: wav
    layout: {signal: *rough}
    edits: [{edit: frame, frame: 4, tracks: [16], xor: 0x21}]
    fails: [iso14251:12.3:ecc]
  - name: signal-merge
    about: Tone reaches 16 bits into the ONEs before a Tape Mark, in a capture with skew and jitter.
    payload: [80, mark]
    layout: {signal: {jitter: 0.05, skew: *skew}}
    edits: [{edit: mark, kind: tape-mark, merge-before: 16}]
    fails: [iso14251:13.9.1:merge]
  - name: signal-half-wrap-bit
    about: The first of two packets names Half-Wrap 2, which the rest of the capture belies.
    payload: [80, 90]
    edits:
      - {edit: field, block: 1, field: packet-id, byte: 1, xor: 0x01}
      - {edit: field, block: 1, field: packet-id, byte: 2, xor: 0x80}
    fails: [iso14251:11.2:half-wrap]
  - name: signal-half-wrap-stated
    about: Every field names Half-Wrap 2, and the user says that the capture is of Half-Wrap 1.
    set: {half-wrap: 1}
    layout: {half-wrap: 2}
    fails: [iso14251:11.2:half-wrap, iso14251:12.1.3:half-wrap]
  - name: signal-inverse
    about: ONEs and ZEROs are exchanged, so that no length or position can be judged.
    container: wav.zst
    edits: [{edit: overwrite, with: inverse}]
    fails: [iso14251:9:method]
  - name: signal-jitter-in-gaps
    about: Edges jitter by 4 % of a bit cell, and four silent channels leave no error to spare.
    payload: [80, 80, 80]
    layout: {signal: {jitter: 0.08, gain: *silent}}
    condition: corrected
    tier: recommended
