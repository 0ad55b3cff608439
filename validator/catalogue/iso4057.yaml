# ISO 4057, clauses 7 (recording) and 8 (format).
rules:
  - id: iso4057:7.1:encoding
    summary: Blocks are phase encoded, with one transition for each bit and at most one between two bits.
    evidence: [cells, flux, signal]
    costs-data: true
    note: >-
      No code corrects errors, so this rule fails for each block that a dropout or noise has cost,
      and nothing else of that block is assessed.
  - id: iso4057:7.1.1:same-polarity
    summary: The tape before, between and after the blocks has one polarity.
    evidence: [cells, flux, signal]
    basis: derived
    note: >-
      A block ends in a ZERO, so one closing transition must follow it to restore the polarity of
      the gap. It may come up to 16 bits after that ZERO. A single transition further away counts as
      spurious. A burst of spurious transitions is judged under 8.10.1, and does not fail this rule
      even if their number is odd.
  - id: iso4057:7.1.1:north-pole
    summary: Erased tape has its north-seeking pole toward the beginning of the track.
    evidence: [measurements]
  - id: iso4057:7.1.2:direction
    summary: A ZERO leaves the polarity of the gap, and a ONE (7.1.3) returns to it.
    evidence: [cells, flux, signal]
    note: The two clauses can only be broken together, so they share this rule.
  - id: iso4057:7.1.4:phase-transitions
    summary: A phase transition lies between equal bits, and nowhere else.
    evidence: [cells, flux, signal]
    costs-data: true
    basis: derived
    note: One too few or too many inverts the rest of the block, which its postamble shows.
  - id: iso4057:7.2:measuring-point
    summary: Signals were measured where they follow the rate of change of the flux in the head.
    evidence: [measurements]
  - id: iso4057:7.3.1:nominal-density
    summary: The recording is one of nominally 63 bits per millimetre.
    evidence: [cells, flux, signal, measurements]
    basis: assumed
    limits: {min: 90.21, max: 110.21, nominal: 100}
    unit: "%"
    quantity: The mean bit spacing of a block, as a share of 15.875 µm.
    note: The clause gives no tolerance. These limits are the product of those of 7.3.2 and 7.3.3.
  - id: iso4057:7.3.2:long-term
    summary: Over at least 3.81 m the mean bit spacing is within 3 % of nominal.
    evidence: [cells, flux, signal, measurements]
    limits: {min: 97, max: 103, nominal-mm: 0.015875, length-mm: 3810, bits: 240000}
    unit: "%"
    quantity: The long-term average bit spacing, as a share of 15.875 µm.
    note: >-
      No block is that long, so successive blocks are averaged together, without their gaps, until
      they make 3.81 m or 240 000 bits. For a shorter recording the report gives the average, but
      the rule is not assessed.
  - id: iso4057:7.3.3:short-term
    summary: The mean of any four bit spacings is within 7 % of the long-term average.
    evidence: [cells, flux, signal, measurements]
    limits: {min: 93, max: 107}
    unit: "%"
    quantity: The worst short-term average bit spacing, as a share of the long-term average.
    note: >-
      In a recording of less than 3.81 m, the mean of all its blocks is used as the long-term
      average. A file of cells can fail this rule by the lengths of its windows, but cannot pass it.
  - id: iso4057:7.3.3:rate
    summary: The short-term average changes by at most 2 % from one bit to the next.
    evidence: [flux, signal, measurements]
    limits: {max: 2}
    unit: "%"
    quantity: The greatest change of the short-term average bit spacing in one bit.
  - id: iso4057:7.4.1:without-phase
    summary: Bit transitions with none between them are 88 to 105 % of the short-term average apart.
    evidence: [flux, signal, measurements]
    limits: {min: 88, max: 105}
    unit: "%"
    quantity: The worst such spacing, as a share of the short-term average.
    note: The first four spacings of a block have no short-term average, and are not judged.
  - id: iso4057:7.4.1:with-phase
    summary: Bit transitions with a phase transition between them are 95 to 112 % of the short-term average apart.
    evidence: [flux, signal, measurements]
    limits: {min: 95, max: 112}
    unit: "%"
    quantity: The worst such spacing, as a share of the short-term average.
  - id: iso4057:7.4.2:phase-spacing
    summary: A phase transition is 44 to 56 % of the short-term average from the bit transition on either side.
    evidence: [flux, signal, measurements]
    limits: {min: 44, max: 56}
    unit: "%"
    quantity: The worst such spacing, as a share of the short-term average.
    note: The closing transition of a block is not a phase transition.
  - id: iso4057:7.5.1:average
    summary: The mean amplitude at 126 ftpmm is 65 to 150 % of the Standard Reference Amplitude.
    evidence: [signal, measurements]
    limits: {min: 65, max: 150, transitions: 4000}
    unit: "%"
    quantity: The average peak-to-peak amplitude at 126 ftpmm, as a share of the reference.
    note: The tolerance, which our copy prints as a fraction, is read as +50 % and -35 %. The average runs over successive blocks until they hold 4000 such transitions.
  - id: iso4057:7.5.2:maximum
    summary: The amplitude at 63 ftpmm is below three times the Standard Reference Amplitude.
    evidence: [signal, measurements]
    limits: {below: 300}
    value: size
    unit: "%"
    quantity: The greatest peak-to-peak amplitude at 63 ftpmm, as a share of the reference.
  - id: iso4057:7.5.3:minimum
    summary: From any transition to the next, the signal swings by at least 20 % of the Standard Reference Amplitude.
    evidence: [signal, measurements]
    costs-data: true
    limits: {min: 20}
    unit: "%"
    quantity: The least peak-to-peak amplitude of adjacent transitions, as a share of the reference.
    note: >-
      The time of a faint pulse is less certain. So a fade fails this rule, and at most warns under
      7.3.3 and 7.4.
  - id: iso4057:7.6:azimuth
    summary: The best read azimuth is within 10 minutes of arc of that for a reference alignment cartridge.
    evidence: [measurements]
    limits: {min: -10, max: 10}
    unit: arcmin
    quantity: The difference between the two read azimuth angles.
  - id: iso4057:8.1:tracks
    summary: The tracks are numbered from 1 to 4.
    evidence: [cells, measurements]
    limits: {min: 1, max: 4}
    value: count
    quantity: The highest number of a recorded track.
  - id: iso4057:8.2:track-1-x
    summary: The near edge of track 1 lies 3.30 to 3.71 mm from the cartridge's reference plane (figure 10).
    evidence: [measurements]
    applies: {tracks: [1, 2, 4]}
    symbol: X
    limits: {min: 3.30, max: 3.71}
    unit: mm
  - id: iso4057:8.2:track-1-y
    summary: The far edge of track 1 lies 4.52 to 4.93 mm from the cartridge's reference plane (figure 10).
    evidence: [measurements]
    applies: {tracks: [1, 2, 4]}
    symbol: Y
    limits: {min: 4.52, max: 4.93}
    unit: mm
  - id: iso4057:8.2:track-2-x
    summary: The near edge of track 2 lies 4.93 to 5.33 mm from the cartridge's reference plane (figure 10).
    evidence: [measurements]
    applies: {tracks: [2, 4]}
    symbol: X
    limits: {min: 4.93, max: 5.33}
    unit: mm
  - id: iso4057:8.2:track-2-y
    summary: The far edge of track 2 lies 6.15 to 6.55 mm from the cartridge's reference plane (figure 10).
    evidence: [measurements]
    applies: {tracks: [2, 4]}
    symbol: Y
    limits: {min: 6.15, max: 6.55}
    unit: mm
  - id: iso4057:8.2:track-3-x
    summary: The near edge of track 3 lies 6.55 to 6.96 mm from the cartridge's reference plane (figure 10).
    evidence: [measurements]
    applies: {tracks: 4}
    symbol: X
    limits: {min: 6.55, max: 6.96}
    unit: mm
  - id: iso4057:8.2:track-3-y
    summary: The far edge of track 3 lies 7.77 to 8.18 mm from the cartridge's reference plane (figure 10).
    evidence: [measurements]
    applies: {tracks: 4}
    symbol: Y
    limits: {min: 7.77, max: 8.18}
    unit: mm
  - id: iso4057:8.2:track-4-x
    summary: The near edge of track 4 lies 1.68 to 2.08 mm from the cartridge's reference plane (figure 10).
    evidence: [measurements]
    applies: {tracks: 4}
    symbol: X
    limits: {min: 1.68, max: 2.08}
    unit: mm
  - id: iso4057:8.2:track-4-y
    summary: The far edge of track 4 lies 2.90 to 3.30 mm from the cartridge's reference plane (figure 10).
    evidence: [measurements]
    applies: {tracks: 4}
    symbol: Y
    limits: {min: 2.90, max: 3.30}
    unit: mm
  - id: iso4057:8.3:direction
    summary: Every track is recorded from the beginning of the tape toward its end.
    evidence: [cells, flux, signal]
  - id: iso4057:8.3:track-1
    summary: Track 1 is a data track.
    evidence: [cells, measurements]
    note: >-
      A whole recording that has blocks on other tracks and none on track 1 breaks this rule. A
      blank tape breaks no rule. Its verdict is error, because nothing can be assessed.
  - id: iso4057:8.4:whole-bytes
    summary: What lies between preamble and postamble is whole bytes of eight bits.
    evidence: [cells, flux, signal]
    costs-data: true
  - id: iso4057:8.5:bit-order
    summary: Each character is recorded with its least significant bit first.
    evidence: [measurements]
    note: Any order gives some character, so only one who knows the data can tell.
  - id: iso4057:8.6:code
    summary: Characters are coded as in ISO 646, extended where need be as in ISO 2022.
    evidence: [measurements]
  - id: iso4057:8.6.1:seven-bit
    summary: A 7-bit character is recorded with a ZERO in the eighth position.
    evidence: [records, cells, flux, signal]
    note: This rule is judged only with `--set code=7-bit`, since 8.6.2 allows any byte.
  - id: iso4057:8.6.2:eight-bit
    summary: The bits of an 8-bit character fill positions 1 to 8 in rising order.
    evidence: [measurements]
  - id: iso4057:8.7:sequence
    summary: Characters follow each other in a block as they do in a line read from the left.
    evidence: [measurements]
  - id: iso4057:8.8:length
    summary: A data block holds 6 to 2048 bytes of data.
    evidence: [records, cells, flux, signal]
    limits: {min: 6, max: 2048}
    unit: bytes
    note: The CRC is not counted. Three or more bytes between preamble and postamble make a data block.
  - id: iso4057:8.9:control-block
    summary: A control block has two bytes of ZEROs between its preamble and postamble.
    evidence: [cells, flux, signal]
    costs-data: true
    note: A block with fewer than three bytes between preamble and postamble is taken for a control block.
  - id: iso4057:8.10.1:erasure
    summary: The gaps were erased with a constant field.
    evidence: [measurements]
  - id: iso4057:8.10.1:clearance
    summary: No transition lies within 2.3 mm before or after a block.
    evidence: [cells, flux, signal]
    limits: {min: 2.3, min-in: 0.09}
    unit: mm
  - id: iso4057:8.10.1:residual
    summary: Within 2.3 mm of a block, no signal is above 10 % of half the Standard Reference Amplitude.
    evidence: [signal, measurements]
    limits: {max: 10}
    value: size
    unit: "%"
    quantity: The greatest base-to-peak signal within 2.3 mm of a block, as a share of half the reference.
    note: >-
      A pulse of 30 % or more of the block's own counts as a transition, under the rule on
      clearance. Up to three fainter ones that adjoin the block are its residual edge signal.
  - id: iso4057:8.10.1:burst
    summary: The rest of a gap holds at most one burst, of at most seven spurious transitions.
    evidence: [cells, flux, signal]
    costs-data: true
    limits: {max: 7, bursts: 1, apart-bits: 145}
    unit: transitions
    note: >-
      Transitions that are more than 145 bits (2.3 mm) apart are taken for separate bursts. A burst
      does not divide its gap into two gaps.
  - id: iso4057:8.10.2:gap
    summary: The gap between two blocks is 30.5 to 1219 mm long.
    evidence: [cells, flux, signal]
    limits: {min: 30.5, max: 1219, min-in: 1.2, max-in: 48, end-of-data-mm: 1981}
    unit: mm
    note: >-
      The same limits hold beside control blocks. A gap of more than 1981 mm is no fault: it ends
      the track's data, and what follows is neither decoded nor judged. In a capture without the
      setting speed-ips, no gap ends the data, since the drive may have stood still. A gap only
      warns if it is under 1981 mm at the stated speed, but over that length at the speed that the
      bit rate shows.
  - id: iso4057:8.10.3:initial-gap
    summary: The first block of a track starts at least 152 mm after the LP marker.
    evidence: [cells, measurements]
    limits: {min: 152, min-in: 6}
    unit: mm
    quantity: The shortest distance from the LP marker to a track's first block.
  - id: iso4057:8.10.4:polarity
    summary: All gaps are magnetised in the direction that 5.3.4.2 gives.
    evidence: [measurements]
    note: A capture shows only that the gaps are alike, which is the rule of 7.1.1.
  - id: iso4057:8.11.1:preamble
    summary: A block starts with 15 ZEROs and a ONE.
    evidence: [cells, flux, signal]
    costs-data: true
  - id: iso4057:8.11.2:postamble
    summary: A block ends with a ONE and 15 ZEROs.
    evidence: [cells, flux, signal]
    costs-data: true
  - id: iso4057:8.12:crc
    summary: The data of a block is followed by its CRC, under x^16 + x^15 + x^2 + 1.
    evidence: [cells, flux, signal]
    costs-data: true
    note: >-
      The clause gives no start value. We take 0, do not invert the result, and leave out the
      preamble. If no block's CRC is right in that way, and most are right under one other common
      convention, the rule warns and names it. If the setting crc names a convention, only that one
      passes. A block with a wrong CRC counts as cut, and is not judged, if the capture shows no
      blank tape on one of its sides. It warns instead if only its start lacks blank tape, it has
      the form of a data block, and --excerpt is not given.
  - id: iso4057:8.13:far-end
    summary: No block reaches more than 914 mm past the EW marker.
    evidence: [cells, measurements]
    limits: {max: 914, max-in: 36, longest-tape-m: 141.8, signed: 1}
    unit: mm
    quantity: The greatest distance from the EW marker to the end of a block; negative before it.
    note: The near end of the usable area is the rule of 8.10.3.
