# Amplitudes (7.5). At a gain of 1 the signal has the Standard Reference Amplitude.
format: 1
standard: iso4057
defaults:
  container: wav
  set: {speed-ips: 30, reference-amplitude: 0.5}
  payload: [40, mark]
vectors:
  - name: average-least
    about: Two blocks with over 4000 transitions between them, at 65.3 %.
    payload: [{size: 130, fill: 0, count: 2}]
    edits: [{edit: gain, gain: 0.653}]
    passes: [iso4057:7.5.1:average]
  - name: average-most
    about: The same at 149.8 %.
    payload: [{size: 130, fill: 0, count: 2}]
    edits: [{edit: gain, gain: 1.498}]
    passes: [iso4057:7.5.1:average]
  - name: average-low
    about: The same at 63.5 %.
    payload: [{size: 130, fill: 0, count: 2}]
    edits: [{edit: gain, gain: 0.635}]
    fails: [iso4057:7.5.1:average]
  - name: average-high
    about: The same at 153 %.
    payload: [{size: 130, fill: 0, count: 2}]
    edits: [{edit: gain, gain: 1.53}]
    fails: [iso4057:7.5.1:average]
  - name: average-barely-low
    about: At 64.6 % the miss is within what fitting the peaks can tell.
    payload: [{size: 130, fill: 0, count: 2}]
    edits: [{edit: gain, gain: 0.646}]
    warns: [iso4057:7.5.1:average]
    tier: recommended
  - name: average-too-little
    about: Too few transitions at 50 % are not judged.
    tier: recommended
    edits: [{edit: gain, gain: 0.5}]
  - name: average-just-enough
    about: Four blocks at 55 % have just 4000 such transitions, so a stronger one does not save them.
    payload: [{size: 6, fill: 0, count: 3}, {size: 281, fill: 0x0F}, {size: 250, fill: 0}]
    layout: {samples-per-bit: 16}
    edits: [{edit: gain, gain: 0.55}, {edit: gain, block: 5, gain: 1.8}]
    fails: [iso4057:7.5.1:average]
  - name: average-one-too-few
    about: A block at 55 % has 3999, so it is averaged with a stronger one.
    tier: recommended
    payload: [{size: 327, fill: 0xFD}, {size: 250, fill: 0}]
    layout: {samples-per-bit: 16}
    edits: [{edit: gain, block: 1, gain: 0.55}]
    passes: [iso4057:7.5.1:average]
  - name: average-differentiated
    about: A differentiated signal shows no amplitudes.
    tier: recommended
    payload: [{size: 130, fill: 0, count: 2}]
    layout: {waveform: differentiated}
    edits: [{edit: gain, gain: 0.5}]
  - name: maximum-most
    about: A short recording at 297 %.
    tier: recommended
    edits: [{edit: gain, gain: 2.97}]
    passes: [iso4057:7.5.2:maximum]
  - name: maximum-high
    about: A short recording at 320 %.
    edits: [{edit: gain, gain: 3.2}]
    fails: [iso4057:7.5.2:maximum]
  - name: maximum-one-swing
    about: Only the swing to the preamble's ONE is too great.
    edits: [{edit: gain, block: 1, transition: 29, count: 2, gain: 3.3}]
    fails: [iso4057:7.5.2:maximum]
  - name: maximum-not-at-126
    about: Great swings at 126 ftpmm do not fall under this rule.
    edits: [{edit: gain, block: 2, transition: 40, count: 10, gain: 3.3}]
    passes: [iso4057:7.5.2:maximum]
  - name: minimum-least
    about: Twenty transitions fade to 21 %.
    edits: [{edit: gain, block: 1, transition: 100, count: 20, gain: 0.21}]
    passes: [iso4057:7.5.3:minimum]
  - name: minimum-one-pulse
    about: One faint pulse leaves both its swings large enough.
    edits: [{edit: gain, block: 1, transition: 100, count: 1, gain: 0.1}]
    passes: [iso4057:7.5.3:minimum]
  - name: minimum-low
    about: Twenty transitions fade to 16 %.
    edits: [{edit: gain, block: 1, transition: 100, count: 20, gain: 0.16}]
    fails: [iso4057:7.5.3:minimum]
  - name: minimum-whole-block
    about: A whole control block is at 12 %.
    edits: [{edit: gain, block: 2, gain: 0.12}]
    fails: [iso4057:7.5.3:minimum]
  - name: minimum-lost
    about: The signal vanishes for twenty transitions.
    edits: [{edit: gain, block: 1, transition: 100, count: 20, gain: 0}]
    fails: [iso4057:7.5.3:minimum]
