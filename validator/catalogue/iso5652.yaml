# ISO 5652: 9-track tape, 246 cpmm (6 250 cpi), group coding.
# The rules of 5.3 to 5.7 are in iso5652-signal.yaml.
rules:
  - id: iso5652:4.1:temperature
    summary: The tape is operated at 16 to 32 °C.
    evidence: [measurements]
    limits: {min: 16, max: 32, min-degf: 60, max-degf: 90}
    unit: °C
    quantity: Temperature during operation
  - id: iso5652:4.1:humidity
    summary: The tape is operated at a relative humidity of 20 to 80 %.
    evidence: [measurements]
    limits: {min: 20, max: 80}
    value: share
    unit: "%"
    quantity: Relative humidity during operation
  - id: iso5652:4.1:wet-bulb
    summary: The wet bulb temperature during operation is at most 26 °C.
    evidence: [measurements]
    limits: {max: 26, max-degf: 78}
    unit: °C
    quantity: Wet bulb temperature during operation
  - id: iso5652:4.1:conditioning
    summary: A tape that was kept in other conditions rests for 2 to 12 hours before use.
    evidence: [measurements]
    level: should
  - id: iso5652:4.2:transportation
    summary: The sender sees to it that the tape is protected in shipment.
    evidence: [measurements]
  - id: iso5652:4.3:wind-tension
    summary: The tape is wound at a tension of 2 to 3.6 N.
    evidence: [measurements]
    limits: {min: 2, max: 3.6, min-ozf: 7, max-ozf: 13}
    unit: N
    quantity: Winding tension
  - id: iso5652:5.1:method
    summary: The recording is NRZ1, in which a flux transition is a ONE.
    evidence: [cells, flux, signal]
    costs-data: true
    note: >-
      A tape that is recorded by any other method fails this rule once. After two tape marks, such a
      recording is taken to be left from an earlier use of the tape, and only makes the condition
      suspect.
  - id: iso5652:5.2:density
    summary: The nominal density is 356 ftpmm.
    evidence: [cells, flux, signal, measurements]
    basis: derived
    limits: {per-inch: 9042, within-percent: 20}
    note: Rows more than 20 % off their nominal length are taken for another density. A smaller miss is left to 5.3.1.
  - id: iso5652:6.1:tracks
    summary: There are nine tracks.
    evidence: [measurements]
  - id: iso5652:6.2:numbering
    summary: Track 1 lies at the reference edge, and the others follow in order.
    evidence: [measurements]
  - id: iso5652:6.3:track-1
    summary: The centreline of track 1 is 0.74 ± 0.08 mm from the reference edge.
    evidence: [measurements]
    limits: {min: 0.66, max: 0.82, min-in: 0.026, max-in: 0.032}
    unit: mm
    quantity: Distance from the reference edge to the centreline of track 1
  - id: iso5652:6.3:track-2
    summary: The centreline of track 2 is 2.13 ± 0.08 mm from the reference edge.
    evidence: [measurements]
    limits: {min: 2.05, max: 2.21, min-in: 0.081, max-in: 0.087}
    unit: mm
    quantity: Distance from the reference edge to the centreline of track 2
  - id: iso5652:6.3:track-3
    summary: The centreline of track 3 is 3.53 ± 0.08 mm from the reference edge.
    evidence: [measurements]
    limits: {min: 3.45, max: 3.61, min-in: 0.136, max-in: 0.142}
    unit: mm
    quantity: Distance from the reference edge to the centreline of track 3
  - id: iso5652:6.3:track-4
    summary: The centreline of track 4 is 4.93 ± 0.08 mm from the reference edge.
    evidence: [measurements]
    limits: {min: 4.85, max: 5.01, min-in: 0.191, max-in: 0.197}
    unit: mm
    quantity: Distance from the reference edge to the centreline of track 4
  - id: iso5652:6.3:track-5
    summary: The centreline of track 5 is 6.32 ± 0.08 mm from the reference edge.
    evidence: [measurements]
    limits: {min: 6.24, max: 6.40, min-in: 0.246, max-in: 0.252}
    unit: mm
    quantity: Distance from the reference edge to the centreline of track 5
  - id: iso5652:6.3:track-6
    summary: The centreline of track 6 is 7.72 ± 0.08 mm from the reference edge.
    evidence: [measurements]
    limits: {min: 7.64, max: 7.80, min-in: 0.301, max-in: 0.307}
    unit: mm
    quantity: Distance from the reference edge to the centreline of track 6
  - id: iso5652:6.3:track-7
    summary: The centreline of track 7 is 9.12 ± 0.08 mm from the reference edge.
    evidence: [measurements]
    limits: {min: 9.04, max: 9.20, min-in: 0.356, max-in: 0.362}
    unit: mm
    quantity: Distance from the reference edge to the centreline of track 7
  - id: iso5652:6.3:track-8
    summary: The centreline of track 8 is 10.52 ± 0.08 mm from the reference edge.
    evidence: [measurements]
    limits: {min: 10.44, max: 10.60, min-in: 0.411, max-in: 0.417}
    unit: mm
    quantity: Distance from the reference edge to the centreline of track 8
  - id: iso5652:6.3:track-9
    summary: The centreline of track 9 is 11.91 ± 0.08 mm from the reference edge.
    evidence: [measurements]
    limits: {min: 11.83, max: 11.99, min-in: 0.466, max-in: 0.472}
    unit: mm
    quantity: Distance from the reference edge to the centreline of track 9
  - id: iso5652:6.4:width
    summary: A written track is at least 1.09 mm wide.
    evidence: [measurements]
    limits: {min: 1.09, min-in: 0.043}
    unit: mm
    quantity: Width of the narrowest written track
  - id: iso5652:7:character-set
    summary: Characters are coded as in ISO 646, ISO 2022 or ISO 4873.
    evidence: [measurements]
    note: Any byte can be a character of these codes, so a recording cannot show this.
  - id: iso5652:7.1:track-7
    summary: With 7-bit characters, track 7 holds only ZEROs.
    evidence: [records, cells, flux, signal]
    note: This rule is judged only if `--set code=7-bit` says that the data is in a 7-bit code.
  - id: iso5652:7.2:allocation
    summary: From the lightest, the bits of a character lie in tracks 2, 8, 1, 9, 3, 5, 6 and 7.
    evidence: [cells, flux, signal, measurements]
    note: >-
      The check characters are defined by track, so only someone who knows the data can confirm this
      rule. It fails where a block is right only with its tracks in another order. In a capture that
      only warns, since the probes may have been exchanged.
  - id: iso5652:7.2:parity
    summary: Track 4 gives every data byte odd parity.
    evidence: [cells, flux, signal]
    note: >-
      A character with even parity looks like an error in track 4, and is taken for damage unless
      there is evidence that it was written so. Such evidence is that the CRCs were computed over
      it, or that it recurs in every data byte, in every copy of the CRC, in four ECC characters or
      in block after block. The clause of that character then fails. Without such evidence, even
      parity in an ECC character or in the residual character warns. A group that needed correction
      shows nothing about this rule.
  - id: iso5652:8.1:data-group
    summary: A data group has seven data bytes and an ECC character.
    evidence: [cells, flux, signal]
    costs-data: true
  - id: iso5652:8.2:padding
    summary: The positions of the residual group that data does not fill hold (00) with odd parity.
    evidence: [cells, flux, signal]
  - id: iso5652:8.3:position-1
    summary: The CRC group starts with (00) after an even number of data groups, and with the CRC after an odd one.
    evidence: [cells, flux, signal]
  - id: iso5652:8.3:crc-copies
    summary: Positions 2 to 6 of the CRC group all hold the same CRC character.
    evidence: [cells, flux, signal]
  - id: iso5652:8.4.1:ecc
    summary: Each group ends with the ECC character of its first seven.
    evidence: [cells, flux, signal]
    basis: derived
    note: The generator is 1 + x^3 + x^4 + x^5 + x^8. A wrong ECC character with good parity is told from damage in two tracks by the CRCs.
  - id: iso5652:8.4.2:auxiliary-crc
    summary: The auxiliary CRC character is that of the data bytes, with odd parity.
    evidence: [cells, flux, signal]
    costs-data: true
    note: >-
      The auxiliary CRC and the residual character both depend on the block's length, and a wrong
      value of one may be the right value for another length. A block with a wrong auxiliary CRC
      then has the same cells as a longer or shorter block with a wrong residual character, and no
      reader can know the length. This happens for one to three in a hundred wrong values, and when
      a writer includes the pads in the auxiliary CRC. The likelier of 8.4.2 and 8.4.4 then fails,
      the other warns, and the record is flagged as bad.
  - id: iso5652:8.4.3:crc
    summary: The CRC character is that of the data, the pads and the auxiliary CRC.
    evidence: [cells, flux, signal]
    costs-data: true
  - id: iso5652:8.4.4:residual
    summary: The residual character gives n mod 7 and (n - 1) mod 32 for a block of n bytes.
    evidence: [cells, flux, signal]
    costs-data: true
    note: >-
      The auxiliary CRC and the residual character both depend on the block's length, and a wrong
      value of one may be the right value for another length. A block with a wrong auxiliary CRC
      then has the same cells as a longer or shorter block with a wrong residual character, and no
      reader can know the length. This happens for one to three in a hundred wrong values, and when
      a writer includes the pads in the auxiliary CRC. The likelier of 8.4.2 and 8.4.4 then fails,
      the other warns, and the record is flagged as bad.
  - id: iso5652:9:code
    summary: Every four bits of a track are recorded as the five that the table gives.
    evidence: [cells, flux, signal]
    note: >-
      Five cells that are not a valid code count as an error under 13.1. They fail this rule only if
      they recur for one value or at one place in the block.
  - id: iso5652:10.1:term-1
    summary: TERM 1 is 10101, and is the first sub-group of a block.
    evidence: [cells, flux, signal]
  - id: iso5652:10.1:term-2
    summary: TERM 2 is 1010X, and is the last sub-group of a block.
    evidence: [cells, flux, signal]
  - id: iso5652:10.1:erase-state
    summary: The X of TERM 2 returns each track to the erase polarity.
    evidence: [cells, flux, signal]
    note: >-
      The track is back at the erase polarity if it has an even number of transitions in the block.
      A track with errors is not judged. An X that only one or two tracks lack may be a dropout.
  - id: iso5652:10.2:sec-1
    summary: SEC 1 is 01111, and comes after TERM 1.
    evidence: [cells, flux, signal]
  - id: iso5652:10.2:sec-2
    summary: SEC 2 is 11110, and comes before TERM 2.
    evidence: [cells, flux, signal]
  - id: iso5652:10.3:sync
    summary: SYNC is 11111.
    evidence: [cells, flux, signal]
    note: >-
      This rule fails where all 14 SYNC sub-groups of a preamble or postamble share another pattern.
      A single wrong one among them fails 11.2.1 or 11.2.7, if most tracks have it.
  - id: iso5652:10.4:mark-1
    summary: MARK 1 is 00111.
    evidence: [cells, flux, signal]
  - id: iso5652:10.5:mark-2
    summary: MARK 2 is 11100.
    evidence: [cells, flux, signal]
  - id: iso5652:10.6:end-mark
    summary: END MARK is 11111.
    evidence: [cells, flux, signal]
  - id: iso5652:11.1:length
    summary: A block has 18 to 8 192 data bytes, or more if the parties agree.
    evidence: [records, cells, flux, signal]
    limits: {min: 18, max: 8192}
    unit: bytes
    note: State an agreed maximum with `--set max-block=N`.
  - id: iso5652:11.2.1:preamble
    summary: The preamble is TERM 1, SEC 1 and 14 SYNC sub-groups.
    evidence: [cells, flux, signal]
    basis: derived
    limits: {rows: 80}
    note: The number of SYNC sub-groups is that on tapes written by real drives.
  - id: iso5652:11.2.2:mark-1
    summary: A MARK 1 stands between the preamble and the first group.
    evidence: [cells, flux, signal]
  - id: iso5652:11.2.3:resync
    summary: A RESYNC burst is MARK 2, SYNC, SYNC, MARK 1.
    evidence: [cells, flux, signal]
  - id: iso5652:11.2.4:resync-interval
    summary: A RESYNC burst follows every 158 data groups, unless no more follow.
    evidence: [cells, flux, signal]
    limits: {groups: 158}
    note: A block of exactly 158 data groups has none.
  - id: iso5652:11.2.4:end-mark
    summary: An END MARK follows the last data group.
    evidence: [cells, flux, signal]
    costs-data: true
  - id: iso5652:11.2.5:last-groups
    summary: The residual group and the CRC group come after the END MARK.
    evidence: [cells, flux, signal]
    costs-data: true
  - id: iso5652:11.2.6:mark-2
    summary: A MARK 2 stands between the CRC group and the postamble.
    evidence: [cells, flux, signal]
  - id: iso5652:11.2.7:postamble
    summary: The postamble is 14 SYNC sub-groups, SEC 2 and TERM 2.
    evidence: [cells, flux, signal]
    basis: derived
    limits: {rows: 80}
    note: The number of SYNC sub-groups is that on tapes written by real drives.
  - id: iso5652:11.3:gap
    summary: An interblock gap is 7.1 mm to 4.6 m long.
    evidence: [cells, flux, signal, measurements]
    limits: {min: 7.1, max: 4600}
    unit: mm
    quantity: Length of the interblock gap nearest to a limit
    note: >-
      The gaps beside a tape mark are interblock gaps too. A length that misses a limit by no more
      than three rows only warns.
  - id: iso5652:11.3:erased
    summary: An interblock gap holds no transitions.
    evidence: [cells, flux, signal]
    note: A few transitions in a capture may be its own noise, and only warn.
  - id: iso5652:11.3:polarity
    summary: A tape mark leaves each track of the next gap at the erase polarity.
    evidence: [cells, flux, signal]
    basis: derived
    note: >-
      The gap has the erase polarity of 5.7 if the mark has an even number of transitions in the
      track. After a mark with an odd number, the X of the next block may either restore the
      polarity or not. For a block, 10.1 has the same rule. The polarity of gaps G1 and G2 is not
      judged.
  - id: iso5652:12.1:pattern
    summary: The tape starts with an ID burst, which is 100100100... in track 6 alone.
    evidence: [cells, flux, signal, measurements]
    limits: {right-percent: 90}
  - id: iso5652:12.1:density
    summary: The ID burst has 119 ± 12 ftpmm.
    evidence: [cells, flux, signal, measurements]
    limits: {min: 107, max: 131, min-ftpi: 2714, max-ftpi: 3314}
    unit: ftpmm
    quantity: Density of the ID burst
  - id: iso5652:12.1:start
    summary: The ID burst starts at least 43 mm before the trailing edge of the BOT marker.
    evidence: [cells, flux, signal, measurements]
    limits: {min: 43, min-in: 1.7}
    unit: mm
    quantity: Distance from the start of the ID burst to the trailing edge of the BOT marker
    note: The standard does not give the length of the marker. Without `--set bot-marker-mm=N` a late start only warns, unless the whole burst is shorter than 43 mm.
  - id: iso5652:12.1:end
    summary: The ID burst goes on past the trailing edge of the BOT marker.
    evidence: [cells, measurements]
    basis: derived
    limits: {shortest-marker: 22.86, longest-marker: 33}
    note: The limits of 12.2 and 12.3.1 imply a marker of at least 22.86 mm. The 33 mm is assumed, so an end between the two only warns.
  - id: iso5652:12.2:gap
    summary: Gap G1 is at most 86.36 mm long.
    evidence: [cells, flux, signal, measurements]
    limits: {max: 86.36, max-in: 3.4}
    value: size
    unit: mm
    quantity: Length of gap G1
  - id: iso5652:12.2:erased
    summary: Gap G1 holds no transitions.
    evidence: [cells, flux, signal, measurements]
    basis: derived
  - id: iso5652:12.3:area
    summary: An ARA level burst and then an ARA ID burst come before the first block.
    evidence: [cells, flux, signal, measurements]
    limits: {longest-dropout: 1}
    note: >-
      Where only one of the two bursts is missing, its own clause fails. Nothing may lie between
      them. Up to 1 mm of erased tape there is taken for a dropout. More may be a dropout too, so it
      only warns, unless it is as long as a gap.
  - id: iso5652:12.3.1:pattern
    summary: The ARA level burst is 1111... in all tracks.
    evidence: [cells, flux, signal, measurements]
    limits: {right-percent: 90}
    note: >-
      No clause limits the errors in this burst. We require each track to be right in nine rows of
      ten, or in one row of three if its ZEROs make up no more than eight dropouts.
  - id: iso5652:12.3.1:start
    summary: The ARA level burst starts 38 to 109 mm after the leading edge of the BOT marker.
    evidence: [cells, measurements]
    limits: {min: 38, max: 109, min-in: 1.5, max-in: 4.3}
    unit: mm
    quantity: Distance from the leading edge of the BOT marker to the start of the ARA level burst
  - id: iso5652:12.3.1:end
    summary: The ARA level burst ends 241 to 292 mm after the leading edge of the BOT marker.
    evidence: [cells, measurements]
    limits: {min: 241, max: 292, min-in: 9.5, max-in: 11.5}
    unit: mm
    quantity: Distance from the leading edge of the BOT marker to the end of the ARA level burst
  - id: iso5652:12.3.1:length
    summary: The ARA level burst is 132 to 254 mm long.
    evidence: [cells, flux, signal, measurements]
    limits: {min: 132, max: 254, min-in: 5.20, max-in: 10}
    unit: mm
    quantity: Length of the ARA level burst
  - id: iso5652:12.3.2:pattern
    summary: The ARA ID burst has tracks 1, 4 and 7 erased and 1111... in the others.
    evidence: [cells, flux, signal, measurements]
    limits: {right-percent: 90}
  - id: iso5652:12.3.2:length
    summary: The ARA ID burst is 50 ± 10 mm long.
    evidence: [cells, flux, signal, measurements]
    limits: {min: 40, max: 60, min-in: 1.6, max-in: 2.4}
    unit: mm
    quantity: Length of the ARA ID burst
  - id: iso5652:12.3.2:error-free
    summary: At least 6.35 mm of the ARA ID burst have no error in any track.
    evidence: [cells, flux, signal, measurements]
    limits: {min: 6.35, min-in: 0.250}
    unit: mm
    quantity: Longest part of the ARA ID burst without an error
  - id: iso5652:12.4:gap
    summary: Gap G2 is as long as an interblock gap may be.
    evidence: [cells, flux, signal, measurements]
    limits: {min: 7.1, max: 4600}
    unit: mm
    quantity: Length of gap G2
  - id: iso5652:12.4:erased
    summary: Gap G2 holds no transitions.
    evidence: [cells, flux, signal, measurements]
    basis: derived
  - id: iso5652:12.5:pattern
    summary: A tape mark has tracks 3, 6 and 9 erased and 1111... in the others.
    evidence: [cells, flux, signal]
    note: >-
      Any burst of a repeating pattern among the blocks is judged as a tape mark. The exception is a
      malformed burst, or a few stray codes, starting within 6.5 mm of what precedes it. That is
      taken for a gap that was not erased, and fails 11.3. A dropout or noise that does not recur is
      damage. A track that every tape mark lacks fails, but only warns if it is silent in the
      nearest block too. The same holds for a track that the lead-in lacks.
  - id: iso5652:12.5:transitions
    summary: Each recorded track of a tape mark has 250 to 400 transitions.
    evidence: [cells, flux, signal]
    limits: {min: 250, max: 400}
    unit: transitions
    note: A track that is shorter than the others is taken for a dropout, unless that recurs.
  - id: iso5652:12.5:separation
    summary: A gap parts a tape mark from what is before and after it.
    evidence: [cells, flux, signal]
    note: The length of that gap is judged under 11.3.
  - id: iso5652:13.1:error-tracks
    summary: From a MARK 1 to the next MARK 2, at most two tracks have errors.
    evidence: [cells, flux, signal]
    costs-data: true
    limits: {max: 2}
    unit: tracks
    note: Tracks count over all the groups between the two, so errors in three can all be corrected and still fail. 13.2 lets the parties accept such a tape; that is a waiver. Where the two tracks take more than one trial to find, the rule warns.
  - id: iso5652:13.3:elongated-gaps
    summary: The parties agree on when a gap is lengthened by erasing, and on how many such gaps they accept.
    evidence: [measurements]
