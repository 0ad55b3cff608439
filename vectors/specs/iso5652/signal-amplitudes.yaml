# 5.5 to 5.7 from voltages. With pulses 1.5 rows wide and 3 V tall, a run of ONEs has 2.70 V from
# peak to peak, and the pattern 100 has 5.43 V.
format: 1
standard: iso5652
defaults: {container: tbin, excerpt: true, payload: [80]}
vectors:
  - name: signal-skew-limit
    about: Track 9 is six rows behind the rest.
    layout: {signal: {skew: {9: 6}}}
    passes: [iso5652:5.5:skew]
  - name: signal-skew-marginal
    about: A third of a row more, which the reading head could have added.
    tier: recommended
    layout: {signal: {skew: {9: 6.3}}}
    warns: [iso5652:5.5:skew]
  - name: signal-skew-most-marginal
    about: Half a row more, which is the most that it could.
    tier: recommended
    layout: {signal: {skew: {9: 6.5}}}
    warns: [iso5652:5.5:skew]
  - name: signal-skew-late
    about: Track 1 is seven rows behind.
    layout: {signal: {skew: {1: 7}}}
    fails: [iso5652:5.5:skew]
  - name: signal-skew-slanted
    about: The rows slant by ten rows across the tape.
    layout: {signal: {differentiated: true, skew: [0, 1, 2, 4, 5, 6, 8, 9, 10]}}
    fails: [iso5652:5.5:skew]
  - name: signal-dense-weakest
    about: The tape has just over half the reference amplitude.
    tier: recommended
    layout: {signal: {samples-per-row: 5}}
    payload: [{size: 18, count: 30}]
    set: {reference-amplitude: 5.3}
    passes: [iso5652:5.6.2.1:dense-amplitude]
  - name: signal-dense-strongest
    about: The tape has just under one and a half times the reference amplitude.
    tier: recommended
    layout: {signal: {samples-per-row: 5}}
    payload: [{size: 18, count: 30}]
    set: {reference-amplitude: 1.82}
    passes: [iso5652:5.6.2.1:dense-amplitude]
  - name: signal-dense-weak-track
    about: Track 2 has 40 % of the reference amplitude.
    layout: {signal: {samples-per-row: 5, gain: {2: 0.4}}}
    payload: [{size: 18, count: 30}]
    set: {reference-amplitude: 2.7}
    fails: [iso5652:5.6.2.1:dense-amplitude]
  - name: signal-dense-too-strong
    about: The tape has 1.7 times the reference amplitude.
    layout: {signal: {samples-per-row: 5}}
    payload: [{size: 18, count: 30}]
    set: {reference-amplitude: 1.6}
    fails: [iso5652:5.6.2.1:dense-amplitude]
  - name: signal-dense-marginal
    about: The tape has 1.54 times the reference amplitude, which the amplifier's gain could explain.
    tier: recommended
    layout: {signal: {samples-per-row: 5}}
    payload: [{size: 18, count: 30}]
    set: {reference-amplitude: 1.753}
    warns: [iso5652:5.6.2.1:dense-amplitude]
  - name: signal-dense-past-margin
    about: It has 1.555 times.
    layout: {signal: {samples-per-row: 5}}
    payload: [{size: 18, count: 30}]
    set: {reference-amplitude: 1.736}
    fails: [iso5652:5.6.2.1:dense-amplitude]
  - name: signal-dense-sample
    about: Tape marks show 4 000 transitions with full neighbours in each track but the weak track 1, which has one too few.
    tier: may-refuse
    layout: {signal: {samples-per-row: 5, gain: {1: 0.4}}}
    payload: [mark, mark, mark, mark, mark, mark, mark, mark, mark, mark, mark, mark, mark, mark, mark, mark]
    set: {reference-amplitude: 2.7, waveform: peaks}
    edits: [{edit: ones, mark: all, rows: 255}, {edit: drop, mark: 1, tracks: [1], row: -1}]
    warns: [iso5652:11.3:polarity]
    passes: [iso5652:5.6.2.1:dense-amplitude]
  - name: signal-sparse-limit
    about: Pulses so wide that the ID burst has 4.9 times the reference amplitude.
    tier: recommended
    layout: {signal: {samples-per-row: 4, pulse-width: 2.2}}
    excerpt: false
    payload: [80]
    set: {reference-amplitude: 1.0}
    passes: [iso5652:5.6.2.2:sparse-amplitude]
  - name: signal-sparse-wide
    about: With wider pulses the ID burst is too tall, though a run of ONEs is in range.
    layout: {signal: {samples-per-row: 4, pulse-width: 2.4}}
    excerpt: false
    payload: [80]
    set: {reference-amplitude: 0.8}
    fails: [iso5652:5.6.2.2:sparse-amplitude]
  - name: signal-sparse-tall
    about: Wide pulses, and track 6 is the strongest.
    layout: {signal: {samples-per-row: 4, pulse-width: 2.4, gain: {6: 1.3}}}
    excerpt: false
    payload: [80]
    set: {reference-amplitude: 1.0}
    fails: [iso5652:5.6.2.2:sparse-amplitude]
  - name: signal-sparse-marginal
    about: An ID burst has 5.12 times the reference amplitude, which the amplifier's gain could explain.
    data: lost
    layout: &id-burst {lead-in: true, id-start-mm: 0, ara-level-end-mm: 73, ara-id-mm: 0, signal: {samples-per-row: 5}}
    payload: []
    set: {reference-amplitude: 1.06, waveform: peaks}
    warns: [iso5652:5.6.2.2:sparse-amplitude]
  - name: signal-sparse-past-margin
    about: It has 5.18 times.
    layout: *id-burst
    payload: []
    set: {reference-amplitude: 1.048, waveform: peaks}
    fails: [iso5652:5.6.2.2:sparse-amplitude]
  - name: signal-sparse-sample
    about: A dropout leaves an ID burst just 4 000 transitions with full neighbours.
    data: lost
    layout: *id-burst
    edits: [{edit: drop, burst: id, row: 3001, rows: 5769}]
    payload: []
    set: {reference-amplitude: 2.7, waveform: peaks}
    passes: [iso5652:5.6.2.2:sparse-amplitude]
  - name: signal-sparse-usual
    about: The ID burst has twice the reference amplitude.
    tier: recommended
    layout: {signal: {samples-per-row: 4}}
    excerpt: false
    payload: [80]
    set: {reference-amplitude: 2.7}
    passes: [iso5652:5.6.2.2:sparse-amplitude, iso5652:5.6.2.1:dense-amplitude, iso5652:5.7.3:residual, iso5652:5.6.3:least-amplitude]
  - name: signal-two-silent
    about: Tracks 2 and 8 are silent. ECC corrects both, but only one may be weak.
    tier: recommended
    layout: {signal: {gain: {2: 0, 8: 0}, band-noise: 0.01}}
    fails: [iso5652:5.6.3:least-amplitude]
  - name: signal-two-dropouts
    about: Tracks 1 and 5 drop out at different places after one MARK 1.
    tier: recommended
    layout: {signal: {fades: [{track: 1, row: 300, rows: 60}, {track: 5, row: 1000, rows: 60}]}}
    payload: [2400]
    fails: [iso5652:5.6.3:least-amplitude]
  - name: signal-dropouts-apart
    about: The same, with a RESYNC burst between them.
    tier: required
    layout: {signal: {fades: [{track: 1, row: 300, rows: 60}, {track: 5, row: 2000, rows: 60}]}}
    payload: [2400]
    set: {reference-amplitude: 2.7}
    passes: [iso5652:5.6.3:least-amplitude]
  - name: signal-two-brief-dropouts
    about: Tracks 1 and 5 drop out for five rows, which wrong codes at full strength could also give.
    tier: recommended
    layout: {signal: {fades: [{track: 1, row: 100, rows: 5}, {track: 5, row: 160, rows: 5}]}}
    set: {reference-amplitude: 2.7}
    warns: [iso5652:5.6.3:least-amplitude]
  - name: signal-two-faint
    about: Two tracks fade to 12 % and can still be read.
    tier: recommended
    layout: {signal: {fades: [{track: 3, row: 300, rows: 200, gain: 0.12}, {track: 6, row: 300, rows: 200, gain: 0.12}]}}
    payload: [2400]
    set: {reference-amplitude: 2.7}
    fails: [iso5652:5.6.3:least-amplitude]
  - name: signal-two-faint-limit
    about: Two tracks have 16 % of the reference amplitude.
    tier: recommended
    layout: {signal: {gain: {3: 0.16, 6: 0.16}}}
    set: {reference-amplitude: 2.7}
    passes: [iso5652:5.6.3:least-amplitude]
  - name: signal-two-faint-unknown
    about: Two tracks have 12 % of the others, and no reference is given.
    tier: recommended
    layout: {signal: {gain: {3: 0.12, 6: 0.12}}}
    warns: [iso5652:5.6.3:least-amplitude]
  - name: signal-two-faint-any-reference
    about: Two tracks have 8.5 % of the others, which is too little on the strongest tape allowed.
    tier: recommended
    layout: {signal: {gain: {3: 0.085, 6: 0.085}}}
    fails: [iso5652:5.6.3:least-amplitude]
  - name: signal-residual-limit
    about: Track 5 keeps 3.8 % in the gaps.
    layout: {signal: {residual: {5: 0.017}}}
    payload: [80, 80]
    set: {reference-amplitude: 2.7}
    passes: [iso5652:5.7.3:residual]
  - name: signal-residual-track
    about: Track 5 keeps 5 % in the gaps.
    layout: {signal: {residual: {5: 0.0225}}}
    payload: [80, 80]
    set: {reference-amplitude: 2.7}
    fails: [iso5652:5.7.3:residual]
  - name: signal-residual-edge
    about: The three tracks at one edge keep 5.5 %.
    layout: {signal: {band-noise: 0.002, residual: {7: 0.025, 8: 0.025, 9: 0.025}}}
    payload: [80, 80]
    set: {reference-amplitude: 2.7}
    fails: [iso5652:5.7.3:residual]
  - name: signal-residual-noise
    about: Noise above 4 % in every gap may be the reading drive's.
    tier: recommended
    layout: {signal: {band-noise: 0.05}}
    payload: [80, 80]
    set: {reference-amplitude: 2.7}
    warns: [iso5652:5.7.3:residual]
  - name: signal-residual-marginal
    about: Every gap has 1.1 %. Track 5 is above the limit by 1.55 times that, which may still be noise.
    tier: recommended
    layout: {signal: {residual: [0.005, 0.005, 0.005, 0.005, 0.0257, 0.005, 0.005, 0.005, 0.005]}}
    payload: [80, 80]
    set: {reference-amplitude: 2.7}
    warns: [iso5652:5.7.3:residual]
  - name: signal-residual-past-margin
    about: It is above by 1.65 times that.
    layout: {signal: {residual: [0.005, 0.005, 0.005, 0.005, 0.0262, 0.005, 0.005, 0.005, 0.005]}}
    payload: [80, 80]
    set: {reference-amplitude: 2.7}
    fails: [iso5652:5.7.3:residual]
