# Conforming tapes under white noise, which reaches half the sample rate. No read amplifier passes
# it, but a poor converter may add it. Its levels are shares of a lone pulse.
format: 1
standard: iso5652
defaults: {tier: recommended, container: tbin, excerpt: true, payload: [80, 1200, mark]}
vectors:
  - {name: signal-white-noise, about: White noise of 2.5 % of a lone peak., layout: {signal: {noise: 0.025}}}
  - {name: signal-white-differentiated, about: The same on a differentiated signal., layout: {signal: {differentiated: true, noise: 0.025}}}
  - {name: signal-white-peak-shift, about: The same with pulses two rows wide., layout: {signal: {pulse-width: 2, noise: 0.025}}}
  - {name: signal-white-coarse, about: The same at seven samples a row., layout: {signal: {samples-per-row: 7, pulse-width: 1.9, noise: 0.025}}}
  - {name: signal-white-clipped, about: White noise in an amplifier that clips and has an offset., layout: {signal: {clip: 0.7, offset: 0.1, noise: 0.01}}}
  - {name: signal-white-silent-track, about: Track 3 shows only white noise., layout: {signal: {gain: {3: 0}, noise: 0.01}}}
  - name: signal-white-dropout
    about: Track 7 shows only white noise for 900 rows while the speed drifts.
    layout: {signal: {drift: 0.04, noise: 0.01, fades: [{track: 7, burst: 2, row: 400, rows: 900}]}}
  - name: signal-white-all
    about: White noise, drift, skew, peak shift and a weak track together.
    layout:
      signal: &all {noise: 0.025, drift: 0.04, pulse-width: 1.9, gain: {5: 0.2}, skew: [0, 6, 1, 5, 2, 4, 3, 0.5, 5.5]}
  - name: signal-white-all-differentiated
    about: The same after a differentiator, inverted, at seven samples a row.
    layout: {signal: {<<: *all, differentiated: true, inverted: true, samples-per-row: 7}}
  - name: signal-white-whole-tape
    about: A tape from its ID burst on, with white noise, drift and skew, at five samples a row.
    excerpt: false
    payload: [80, mark, mark]
    layout: {signal: {samples-per-row: 5, noise: 0.01, drift: 0.01, skew: {1: 2}}}
  - name: signal-white-residual
    about: White noise above 4 % of the reference amplitude in every gap may be the reading drive's.
    layout: {signal: {noise: 0.06}}
    payload: [80, 80]
    set: {reference-amplitude: 2.7}
    warns: [iso5652:5.7.3:residual]
  - name: signal-white-tone
    about: White noise hides how fast the spacing of the test tape changes.
    tier: may-refuse
    layout: {signal: {test-tape: {transitions: 3000}, noise: 0.02, lead-rows: 1000}}
    warns: [iso5652:5.3.2:rate-of-change]
    passes: [iso5652:5.3.2:short-term]
