# ISO 5652, clauses 5.3 to 5.7: what needs times or voltages.
rules:
  - id: iso5652:5.3.1:long-term
    summary: Over half a million transitions at 178 ftpmm, the mean spacing is within 4 % of 5.618 µm.
    evidence: [cells, flux, signal, measurements]
    limits: {min: -4, max: 4, transitions: 500000, drive: 1}
    unit: "%"
    quantity: deviation of the long-term average spacing from 5.618 µm
    note: >-
      A capture decides this rule only if it is of the test tape and its speed is known. The speed
      of the reading drive may be off by 1 % (B.2.1). On any other tape an error in the drive's
      speed cannot be told from one in the density, so a miss there only warns.
  - id: iso5652:5.3.2:short-term
    summary: The mean of any two successive spacings at 178 ftpmm is within 6 % of the long-term average.
    evidence: [cells, flux, signal, measurements]
    limits: {min: -6, max: 6, drive: 1}
    unit: "%"
    quantity: greatest deviation of the short-term average spacing from the long-term average
  - id: iso5652:5.3.2:rate-of-change
    summary: The short-term average changes by at most 0.2 % from one spacing to the next.
    evidence: [flux, signal, measurements]
    limits: {max: 0.2}
    unit: "%"
    quantity: greatest change of the short-term average from one spacing to the next
  - id: iso5652:5.4:test-tape
    summary: >-
      For 5.4, the usual drive wrote the patterns of annex B over all 732 m of a tape, starting and
      stopping as in use. Each of at least 100 blocks was sampled once, and d1 at the end of its preamble.
    evidence: [measurements]
  - id: iso5652:5.4:read-chain
    summary: >-
      That tape was read by the chain of annex B: at 1.52 m/s ± 1 %, with a gap under 1.143 µm, a
      differentiator with a three-pole Bessel filter for 540 kHz, a limiter with edges of up to 18 ns, and
      a counter that resolves 5 ns. From 27 to 540 kHz its delay was calibrated to ± 2.7 ms divided by the
      frequency in hertz.
    evidence: [measurements]
    note: A capture does not show what it was read with, so this is attested beside a capture too.
  - id: iso5652:5.4.1:dense-spacing
    summary: A spacing at 356 ftpmm is 48 to 52 % of the short-term average at 178 ftpmm.
    evidence: [flux, signal, measurements]
    limits: {min: 48, max: 52, blocks: 100, drive: 0.5}
    unit: "%"
    symbol: d1
    quantity: spacing at 356 ftpmm, as a share of the short-term average at 178 ftpmm
    note: >-
      The spacing is measured as annex B prescribes, on at least 100 blocks of its pattern. It is
      taken at the end of each preamble, compared with track 5 just after that, and averaged for
      each track and polarity. A miss in fewer blocks only warns.
  - &beside-reference
    id: iso5652:5.4.2:d2
    summary: In the pattern 11100, a spacing beside a reference transition is on average within 28 % of d1.
    evidence: [flux, signal, measurements]
    limits: {min: -28, max: 28, blocks: 100, drive: 1, filter: 8}
    unit: "%"
    symbol: d2
    quantity: deviation of the average of this spacing from d1
    note: >-
      Our copy lacks the figure that names the four spacings; their limits are the same. We take the
      middle transition of three as the reference, d2 and d3 as the spacings before and after it in
      one polarity, and d4 and d5 as those in the other. From voltages, our filter can add up to
      8 % to the peak shift that the read chain of annex B would show.
  - {<<: *beside-reference, id: "iso5652:5.4.2:d3", symbol: d3}
  - {<<: *beside-reference, id: "iso5652:5.4.2:d4", symbol: d4}
  - {<<: *beside-reference, id: "iso5652:5.4.2:d5", symbol: d5}
  - id: iso5652:5.4.2:d6
    summary: In the pattern 11100, successive reference transitions are on average 5 d1 apart, to within 6 % of d1.
    evidence: [flux, signal, measurements]
    limits: {min: -6, max: 6, blocks: 100, drive: 2}
    unit: "%"
    symbol: d6
    quantity: difference of the average d6 from 5 d1, as a share of d1
    note: The spacing is averaged for each track and polarity.
  - id: iso5652:5.5:skew
    summary: The transitions of one row lie within 16.86 µm of each other along the tape.
    evidence: [cells, flux, signal, measurements]
    limits: {max: 16.86, max-uin: 664, head: 1.4}
    unit: µm
    quantity: greatest displacement between two transitions of a row
    note: >-
      In a capture, skew is measured to a tenth of a row, and only in the preamble and the postamble
      of each block. The reading head may add half a row of its own.
  - id: iso5652:5.6.2.1:dense-amplitude
    summary: The mean amplitude at 356 ftpmm is within 50 % of the standard reference amplitude.
    evidence: [signal, measurements]
    limits: {min: -50, max: 50, transitions: 4000, gain: 3}
    unit: "%"
    quantity: deviation of the mean peak-to-peak amplitude at 356 ftpmm from the standard reference amplitude
    note: >-
      The mean is taken for each track that has at least 4 000 such transitions (5.6.2.3). The rule
      needs the setting reference-amplitude.
  - id: iso5652:5.6.2.2:sparse-amplitude
    summary: The mean amplitude at 119 ftpmm is under five times the standard reference amplitude.
    evidence: [signal, measurements]
    limits: {below: 500, transitions: 4000, gain: 3}
    value: size
    unit: "%"
    quantity: mean peak-to-peak amplitude at 119 ftpmm, as a share of the standard reference amplitude
    note: >-
      The mean is taken for each track that has at least 4 000 such transitions, as track 6 has in
      the ID burst. The rule needs the setting reference-amplitude, and the head's signal before any
      differentiator.
  - id: iso5652:5.6.3:least-amplitude
    summary: After each MARK 1, at most one track has a peak under 15 % of half the standard reference amplitude.
    evidence: [flux, signal, measurements]
    limits: {min: 15, strongest-tape: 150}
    unit: "%"
    quantity: least peak of the second weakest track, as a share of half the standard reference amplitude
    note: >-
      The tracks are counted from each MARK 1 that most tracks show to the next. One track may be
      weak or silent there. Two fail, even though the ECC corrects them. Errors in two tracks that
      are too brief for an amplitude to be measured only warn. The amplitude is the mean of eight
      transitions, so a single low peak that is still read rightly passes unseen. A track that is
      silent for eight rows has no amplitude there, whatever the reference. Without the setting
      reference-amplitude the rule cannot pass, and it fails only where it would for any tape that
      meets 5.6.2.1.
  - id: iso5652:5.7.1:erase-polarity
    summary: Erased tape is magnetised with its north-seeking pole toward the rim end.
    evidence: [measurements]
    note: The sign of a voltage depends on the wiring, so no capture shows this.
  - id: iso5652:5.7.2:erase-width
    summary: The tape is erased with direct current across its whole width, in that direction.
    evidence: [measurements]
  - id: iso5652:5.7.3:residual
    summary: What erasure leaves is at most 4 % of the standard reference amplitude.
    evidence: [signal, measurements]
    limits: {max: 4, noise: 1.6}
    value: size
    unit: "%"
    quantity: residual signal, as a share of the standard reference amplitude
    note: >-
      The greatest signal in the gaps of each track is measured, and expressed as the amplitude of a
      tone at 356 ftpmm that would read as strong. A miss only warns, unless it is also well above
      the quietest gaps of most tracks, which are taken for the noise of the reading drive. From
      about 7 % of the reference, the signal is also read as stray transitions. The rule needs the
      setting reference-amplitude.
