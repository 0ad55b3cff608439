# 5.3 from its test tape, of which these are short samples. It holds no data for a decoder to give.
format: 1
standard: iso5652
defaults: {tier: may-refuse, container: tbin, excerpt: true}
vectors:
  - name: signal-tone-steady
    about: The test tape at a steady speed.
    layout: {signal: {test-tape: {transitions: 3000}}}
    passes: [iso5652:5.3.2:short-term, iso5652:5.3.2:rate-of-change]
  - name: signal-tone-long
    about: Spacings are 8 % long, in too short a sample to fail.
    layout: {signal: {test-tape: {transitions: 3000, spacing: 1.08}}}
    warns: [iso5652:5.3.1:long-term]
  - name: signal-tone-just-long
    about: Spacings are 5.5 % long, which is more than the reading drive can account for.
    layout: {signal: {test-tape: {transitions: 3000, spacing: 1.055}}}
    warns: [iso5652:5.3.1:long-term]
  - name: signal-tone-swing-limit
    about: The spacing swings by just under 6 %.
    layout: {signal: {test-tape: {transitions: 3000}, drift: 0.055, drift-rows: 3000}}
    passes: [iso5652:5.3.2:short-term, iso5652:5.3.2:rate-of-change]
  - name: signal-tone-swing-marginal
    about: The spacing swings by 6.7 %, of which the reading drive may have caused 1.
    layout: {signal: {test-tape: {transitions: 3000}, drift: 0.065, drift-rows: 3000}}
    warns: [iso5652:5.3.2:short-term]
  - name: signal-tone-swing-past-margin
    about: It swings by 7.6 %.
    layout: {signal: {test-tape: {transitions: 3000}, drift: 0.073, drift-rows: 3000}}
    fails: [iso5652:5.3.2:short-term]
  - name: signal-tone-swing
    about: The spacing swings slowly by 9 %.
    layout: {signal: {test-tape: {transitions: 3000}, drift: 0.09, drift-rows: 3000}}
    fails: [iso5652:5.3.2:short-term]
  - name: signal-tone-rate-limit
    about: The spacing changes by 0.17 % from one to the next.
    layout: {signal: {test-tape: {transitions: 3000}, drift: 0.04, drift-rows: 300}}
    passes: [iso5652:5.3.2:short-term, iso5652:5.3.2:rate-of-change]
  - name: signal-tone-flutter
    about: Flutter of 2 % changes the spacing by 0.3 % from one to the next.
    layout: {signal: {test-tape: {transitions: 3000}, drift: 0.02, drift-rows: 80}}
    fails: [iso5652:5.3.2:rate-of-change]
  - name: signal-tone-jerks
    about: The spacing swings by 3 % every 50 rows, as seen by a differentiator.
    layout: {signal: {test-tape: {transitions: 3000}, drift: 0.03, drift-rows: 50, differentiated: true}}
    fails: [iso5652:5.3.2:rate-of-change]
  - name: signal-tone-noise
    about: Noise in the capture hides how fast the spacing changes.
    layout: {signal: {test-tape: {transitions: 3000}, band-noise: 0.02, lead-rows: 1000}}
    warns: [iso5652:5.3.2:rate-of-change]
    passes: [iso5652:5.3.2:short-term]
  - name: signal-blocks-slow
    about: Ordinary blocks come 8 % slowly, as they would from a slow drive.
    tier: recommended
    layout: {signal: {speed-error: -0.08}}
    payload: [80]
    warns: [iso5652:5.3.1:long-term]
