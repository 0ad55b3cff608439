# ISO/IEC 20062, clauses 11 to 15 and the annexes that they call on.
rules:
  # 11.2: blocks and segments
  - id: iso20062:11.2.1:blocks
    summary: A Logical Block Set holds 1 to 8191 blocks.
    evidence: [cells, flux, signal]
    costs-data: true
    limits: {min: 1, max: 8191}
    unit: blocks
  - id: iso20062:11.2.1:compression
    summary: A compressed LBS is one ALDC stream that expands to exactly its blocks.
    evidence: [cells, flux, signal]
    costs-data: true
    basis: sibling
    note: >-
      The stream starts from an empty history of 512 bytes and stops at its end marker; padding may
      follow. A history of 1024 or 2048 bytes throughout is a rival reading.
  - id: iso20062:11.2.1:one-mode
    summary: An LBS is compressed from end to end, or not at all.
    evidence: [cells, flux, signal]
    note: >-
      This rule is judged only where the field at the end of an LBS repeats the size that was given
      at its start.
  - id: iso20062:11.2.2:block-size
    summary: A Logical Block has 1 to 262144 bytes.
    evidence: [records, cells, flux, signal]
    limits: {min: 1, max: 262144}
    unit: bytes
  - id: iso20062:11.2.2:addresses
    summary: The blocks of a partition have increasing LBAs from 1.
    evidence: [cells, flux, signal]
    note: Tape marks take no LBA, or one each. Any other rise by more than one is a warning.
  - id: iso20062:11.2.3:alignment
    summary: Each LBS starts in a packet of its own.
    evidence: [cells, flux, signal]
  - id: iso20062:11.2.3:recorded
    summary: A segment that is not flushed is recorded with all its data, overhead and ECC packets.
    evidence: [cells, flux, signal]
    costs-data: true
    note: >-
      Missing packets fail if they outnumber the damaged slots in the segment's tracks and in the
      pair of tracks on each side. Fewer fail only if segment after segment lacks the same packet.
  - id: iso20062:11.2.4:boundaries
    summary: A segment has at most 247 LBS boundary fields.
    evidence: [cells, flux, signal]
    limits: {max: 247}
    unit: fields
  - id: iso20062:11.2.4:filled
    summary: Unless a segment is flushed, LBS data takes every packet that the overhead leaves.
    evidence: [cells, flux, signal]
  - id: iso20062:11.2.4.1.1:crc
    summary: Each LBS boundary field ends with its CRC (annex D).
    evidence: [cells, flux, signal]
    note: >-
      The remainder is stored with x^7 in bit 7. A mirrored remainder throughout is a rival reading.
  - id: iso20062:11.2.4.1.1:unused-bits
    summary: The top five bits of byte 6 of a boundary field are ZERO.
    evidence: [cells, flux, signal]
  - id: iso20062:11.2.4.1.1:end
    summary: A boundary field marks the last byte of each LBS that ends in the segment.
    evidence: [cells, flux, signal]
    costs-data: true
    basis: derived
    note: An uncompressed LBS takes LSZ times NLB bytes, as given where it starts.
  - id: iso20062:11.2.4.1.1:skip
    summary: A boundary field has Skip set just when one unused packet follows its LBS.
    evidence: [cells, flux, signal]
    note: In a flushed segment with one unused packet, either value is accepted.
  - id: iso20062:11.2.4.1.1:flush
    summary: A boundary field has Flush set just when the segment is flushed after its LBS.
    evidence: [cells, flux, signal]
  - id: iso20062:11.2.4.1.2:crc
    summary: The attributes field ends with its CRC (annex D).
    evidence: [cells, flux, signal]
  - id: iso20062:11.2.4.1.2:lba
    summary: The attributes field gives the LBA of the first LBS to start in the segment.
    evidence: [cells, flux, signal]
    note: >-
      It is at fault where the segments before and after agree against it. It is ignored where no
      LBS starts.
  - id: iso20062:11.2.4.1.2:init-count
    summary: The attributes field gives the tape's initialisation count.
    evidence: [cells, flux, signal]
    limits: {min: 0, max: 65535}
  - id: iso20062:11.2.4.1.2:partition
    summary: The attributes field gives the partition's number, 0 or 1.
    evidence: [cells, flux, signal]
    limits: {min: 0, max: 1}
  - id: iso20062:11.2.4.1.3:crc
    summary: The segment CRC covers every whole packet with LBS data (annex E).
    evidence: [cells, flux, signal]
    costs-data: true
  - id: iso20062:11.2.4.1.4:crc
    summary: The main key field ends with its CRC (annex D).
    evidence: [cells, flux, signal]
    basis: derived
    note: It covers bytes 60 to 62. Bytes 56 to 62 throughout is a rival reading.
  - id: iso20062:11.2.4.1.4:unused-bits
    summary: Byte 60 of the Key Overhead Packet, and the top two bits of byte 61, are ZERO.
    evidence: [cells, flux, signal]
  - id: iso20062:11.2.4.1.4:flags
    summary: The six flags of the main key describe the segment truly.
    evidence: [cells, flux, signal]
  - id: iso20062:11.2.4.1.4:last-boundary
    summary: COL and IPK point at the last LBS boundary field.
    evidence: [cells, flux, signal]
    note: They are ignored where no LBS starts or ends.
  - id: iso20062:11.2.5:skip
    summary: >-
      A packet is skipped, and marked so, only where a new LBS would need it both for data and for
      overhead.
    evidence: [cells, flux, signal]
  - id: iso20062:11.2.6:recoverable
    summary: Every data and overhead packet can be read, or rebuilt from rewrites and the ECC.
    evidence: [cells, flux, signal]
    costs-data: true
    basis: derived
    note: >-
      Damage that the codes or a rewrite make good fails nothing. If a file ends with the pair of
      tracks that lost a segment's packets, their rewrites may lie beyond its end. The data is then
      lost, but this rule is not assessed.
  - id: iso20062:11.2.6.1:row-ecc
    summary: Each row has the P and Q packets of annex C.
    evidence: [cells, flux, signal]
    note: >-
      The data is multiplied by x^2. A recording that uses the printed x^8 throughout follows a
      rival reading. The unused packets of a flushed segment count as zeros. An ECC packet that
      would be right for some other content of those packets only warns. The same holds for the
      column, diagonal and special ECC.
  - id: iso20062:11.2.6.2:column-ecc
    summary: Each column has the P and Q packets of annex C.
    evidence: [cells, flux, signal]
  - id: iso20062:11.2.6.3:diagonal-ecc
    summary: Each diagonal has the P and Q packets of annex C.
    evidence: [cells, flux, signal]
  - id: iso20062:11.2.6.4:special-ecc
    summary: The four special packets are the ECC of the column ECC packets (annex C).
    evidence: [cells, flux, signal]
    basis: derived
    note: >-
      S chooses the column P or the column Q packets. S and P/Q exchanged throughout is a rival
      reading.
  - id: iso20062:11.2.7:flush
    summary: >-
      The segment before a Splice Position Marker is flushed, and a flush of user data leads to a
      gap.
    evidence: [cells, flux, signal]
    note: >-
      A segment with 247 boundary fields, and a segment of THRs or TDRs, may be flushed without one.
  - id: iso20062:11.2.7:recorded
    summary: Of a flushed segment, the data, overhead and ECC packets are recorded, and no others.
    evidence: [cells, flux, signal]
    costs-data: true
    note: >-
      Absent packets are judged as for a full segment. A segment of which no packet is recorded,
      with no damage in its place, is reported here too.

  # 11.3: Track Packets
  - id: iso20062:11.3.1:vpa
    summary: All packets of a write session have one VPA, and VPAs count from 1.
    evidence: [cells, flux, signal]
    limits: {first: 1}
    note: A sound packet under an older VPA is residue, and no fault.
  - id: iso20062:11.3.2:address
    summary: Each LPA has one of the six forms, and names a segment that is being written.
    evidence: [cells, flux, signal]
  - id: iso20062:11.3.2:rewrite-flag
    summary: A packet has R set just when it is written again.
    evidence: [cells, flux, signal]
    note: >-
      A packet with R set needs an earlier packet with the same address. That original may lie in a
      damaged slot, or before the start of an excerpt. An excerpt whose first write session consists
      only of rewrites warns.
  - id: iso20062:11.3.2:segment-numbers
    summary: Segments take the 24 buffer and segment numbers in turn.
    evidence: [cells, flux, signal, measurements]
    basis: assumed
    note: A partition or an append may start anywhere in the cycle.
  - id: iso20062:11.3.3:data
    summary: A packet holds the data of the place in the segment that its LPA names.
    evidence: [cells, flux, signal]
  - id: iso20062:11.3.4:crc
    summary: Each packet has the CRC of annex F.
    evidence: [cells, flux, signal]
    note: >-
      It fails where the packet ECC and the modulation show that the packet is as it was written,
      or where both checks are wrong again and again in packets whose words are all in table G.1.
  - id: iso20062:11.3.5:ecc
    summary: Each packet has the check bytes of annex B.
    evidence: [cells, flux, signal]
    note: >-
      The rule fails where the CRC and the modulation show that the packet is as it was written. A
      wrong ECC just before other damage is taken for part of that damage. The data is multiplied by
      x^2. A recording that uses the printed x^8 throughout follows a rival reading.

  # 11.4: control packets
  - id: iso20062:11.4:type
    summary: Byte 15 of a control packet repeats the type in its LPA.
    evidence: [cells, flux, signal]
    note: Packets of a type that table 2 leaves undefined are ignored.
  - id: iso20062:11.4:partition
    summary: A control packet gives the number of its partition, 0 or 1.
    evidence: [cells, flux, signal]
    limits: {min: 0, max: 1}
  - id: iso20062:11.4:track-number
    summary: A control packet gives the number of its track, which is even for positive azimuth.
    evidence: [cells, flux, signal]
    note: Numbers may start anywhere, and afresh after an append or a joint.
  - id: iso20062:11.4:packet-number
    summary: A control packet gives its place in the track.
    evidence: [cells, flux, signal]
    note: >-
      The packets of a track may count from 0 or from 1, as long as the whole recording does the
      same.
  - id: iso20062:11.4:fixed-bits
    summary: >-
      The unused bits of bytes 11, 12 and 14 are ZERO, and bytes 22, 23 and 28 to 31 are (22).
    evidence: [cells, flux, signal]
    limits: {filler: 0x22}
  - id: iso20062:11.4:gap-flag
    summary: IPG is set just in tracks that hold nothing but control packets.
    evidence: [cells, flux, signal]
  - id: iso20062:11.4:speed
    summary: The speed code is one of the six that are defined.
    evidence: [cells, flux, signal]
    limits: {min: 1, max: 6}
  - id: iso20062:11.4:flush-point
    summary: >-
      A Flush SPM gives the last data packet, the lowest overhead column and the number of the
      flushed segment.
    evidence: [cells, flux, signal]
    basis: derived
  - id: iso20062:11.4:flush-bit
    summary: The Flush bit is set from a Flush SPM through its OWG1 trailer, and nowhere else.
    evidence: [cells, flux, signal]
    note: Either value is accepted in an OWG2.
  - id: iso20062:11.4:spm-bit
    summary: The SPM bit is set in an SPM, and clear outside a splice.
    evidence: [cells, flux, signal]
    note: Either value is accepted in an OWG1, its trailer and an OWG2.
  - id: iso20062:11.4:system-bit
    summary: The System bit of an SPM tells whether system data or user data follows.
    evidence: [cells, flux, signal]
    note: >-
      This rule is judged only where the same write session continues with a segment, since an
      append may have replaced what followed the SPM.
  - id: iso20062:11.4:spm-type
    summary: A Flush SPM follows a segment, and a Fixed SPM follows no flush of user data.
    evidence: [cells, flux, signal]
  - id: iso20062:11.4:splice-lba
    summary: An SPM gives the LBA of the LBS that follows it.
    evidence: [cells, flux, signal, measurements]
    note: >-
      The LBA is compared with the blocks on both sides of the SPM. Where no block follows, an LBA
      that is too high only warns.
  - id: iso20062:11.4:lba
    summary: The control packets of a data track give the first LBA of the latest LBS.
    evidence: [cells, flux, signal]
    note: >-
      The control packet at the centre of each track with new user data is judged. Its LBA must be
      the first of an LBS of the write session, or the next that is free. It may be that of a later
      LBS, since the drive can be ahead of the tape, but it may not lag by a whole pair of tracks.
      An LBA beyond the next flush warns, and fails if the partition never reaches it. In a gap, an
      LBA before the latest LBS warns.
  - id: iso20062:11.4:gsa
    summary: The GSA counts segments, and in a Flush SPM it is that of the segment after the splice.
    evidence: [cells, flux, signal]
    basis: derived
    note: >-
      The GSA may start at any value, and start afresh after an append. In a data track it may be
      ahead of the tape, but must be within 24 segments of that in the track before, since a drive
      holds no more. In an SPM it is compared with the segments on both sides.
  - id: iso20062:11.4:vpa
    summary: A control packet repeats the VPA under which it is written.
    evidence: [cells, flux, signal]
  - id: iso20062:11.4:tape-count
    summary: Tape counts never fall along the tape, and lie between those of BOT and EOT (annex J).
    evidence: [cells, flux, signal]
    limits: {bot: 0x100, most-a: 0xAD80, most-b: 0x7DB0, most-c: 0x5380}
    note: The greatest count is given for tapes of Type A, B and C.
  - id: iso20062:11.4:tape-distance
    summary: The Tape count rises by 1 at a time, in step with the tape that passes (annex J).
    evidence: [cells, flux, signal]
    basis: derived
    limits: {min-tracks: 10, max-tracks: 100, slack: 4, drift: 93}
    note: >-
      Tracks lie 0.107 mm apart along the tape (14.2, 14.5). Table J.1 makes a count 2.7 to 3.9 mm
      long, which is 25 to 36 tracks. To allow for the reels, the count must rise by 1 once in every
      10 to 100 tracks. Where a drive has stopped, it may rise by `slack` counts at once. A greater
      step there warns, and fails beyond `drift` counts, which is the longest EOP of table J.1, or
      0.25 m. At a joint a greater step only warns. Blank tape may add any distance. The same slack
      applies to each count in a TDR.
  - id: iso20062:11.4:init-count
    summary: Every control packet gives the tape's initialisation count, which starts at 1.
    evidence: [cells, flux, signal]
    limits: {min: 1, max: 65535}
  - id: iso20062:11.4:mark-counts
    summary: A control packet gives the numbers of File marks and Set marks so far in its partition.
    evidence: [cells, flux, signal]
    note: A mark's own tracks may count it or not.

  # 11.5 and 12: tracks
  - id: iso20062:11.5:sync
    summary: A packet framing sync stands between any two packets.
    evidence: [cells, flux, signal]
    basis: derived
    note: >-
      It is X000100000001000, and X keeps the runs legal. The one before the first packet, or the
      one after the last, may be left out. The 17 cells that are printed, throughout, are a rival
      reading.
  - id: iso20062:11.5:code-words
    summary: Each byte is recorded as the pattern that annex G chooses.
    evidence: [cells, flux, signal]
    note: >-
      A track may start at either level and any DSV of -2, 0 and 2, and so may what follows damage.
      A pattern that the packet ECC must correct fails where it recurs for one byte or at one place.
  - id: iso20062:12.1:packets
    summary: A track holds 387 Track Packets.
    evidence: [cells, flux, signal]
    limits: {min: 387, max: 387}
    unit: packets
  - id: iso20062:12.1:centre
    summary: A track has one Normal Control Packet, with 193 packets on each side.
    evidence: [cells, flux, signal]
    limits: {before: 193}
  - id: iso20062:12.1:track-sync
    summary: The packets follow 128 Channel bytes of ONEs and ZEROs in turn.
    evidence: [cells, flux, signal]
    limits: {bytes: 128, slack: 2}
    note: >-
      A Channel byte is 14 cells. The slack, in cells, allows for either phase of the tone. An
      excerpt of fewer than about eight tracks has too few tones to tell a fault from damage. There,
      one lost or moved transition in a tone warns. One added transition fails, and so does a tone
      that is short by whole Channel bytes, or a field that has no tone at all beside one whose tone
      is whole.
  - id: iso20062:12.1:border
    summary: >-
      The Border zone is a tone of 242 Channel bytes that ends a positive track, or of 241 that
      starts a negative one.
    evidence: [cells, flux, signal]
    limits: {positive-bytes: 242, negative-bytes: 241, slack: 2}
    note: >-
      In a negative track the Border zone and the track sync area form one tone. The clean-up byte
      may have any content. In a short excerpt the tone is judged as for 12.1:track-sync.
  - id: iso20062:12.2:control-types
    summary: The only control packets in a data track are Normal, Segment empty and Pre SPM skip.
    evidence: [cells, flux, signal]
  - id: iso20062:12.2:pre-spm-skip
    summary: Pre SPM skip packets stand only before a Flush SPM.
    evidence: [cells, flux, signal]
  - id: iso20062:12.2.1:order
    summary: >-
      A segment goes to the two tracks of a pair in turn: row by row, each with its row ECC, and the
      other ECC last.
    evidence: [cells, flux, signal]
    note: >-
      Rewrites are left out. A miss is a warning in a pair with rewrites and in the next, and so are
      segments that overlap.
  - id: iso20062:12.2.2:rewrite-content
    summary: A rewritten packet holds the same data as the original.
    evidence: [cells, flux, signal]
    costs-data: true
  - id: iso20062:12.2.2:rewrite-place
    summary: >-
      Rewrites go to the two tracks in turn: after the midpoint, or from the leading edge if they
      fill more than half the pair.
    evidence: [cells, flux, signal, measurements]
    limits: {half-pair: 386}
    note: Where the drive may have had no new data at hand, a miss is at most a warning.
  - id: iso20062:12.3:gap-content
    summary: A gap track holds packets of its own type alone, and a Flush SPM rewrites too.
    evidence: [cells, flux, signal]
    note: The Normal Control Packet stands at the centre of gap tracks as well.
  - id: iso20062:12.3:splice
    summary: >-
      A splice is an SPM, an OWG1, and then the OWG1 trailer unless an append has overwritten it.
    evidence: [cells, flux, signal]
  - id: iso20062:12.3:spm-length
    summary: An SPM is 2 pairs of tracks; a Flush SPM with rewrites may be longer.
    evidence: [cells, flux, signal]
    limits: {min: 4, max: 4}
    unit: tracks
  - id: iso20062:12.3:owg1-length
    summary: An OWG1 is 20 pairs of tracks, or fewer where an append starts in it.
    evidence: [cells, flux, signal]
    limits: {min: 40, max: 40}
    unit: tracks
    note: After tape marks, a miss of this length or of the trailer's is a warning.
  - id: iso20062:12.3:trailer-length
    summary: An OWG1 trailer is 1 pair of tracks.
    evidence: [cells, flux, signal]
    limits: {min: 2, max: 2}
    unit: tracks
  - id: iso20062:12.3:append
    summary: An append starts within an OWG1, with an OWG2 under a new VPA.
    evidence: [cells, flux, signal]
    note: Any higher VPA is accepted.
  - id: iso20062:12.3:owg2-length
    summary: An OWG2 is 10 pairs of tracks.
    evidence: [cells, flux, signal]
    limits: {min: 20, max: 20}
    unit: tracks
  - id: iso20062:12.3:marks
    summary: Tape marks are followed by a Tape mark SPM, which follows nothing else.
    evidence: [cells, flux, signal]
    note: A mark may be of any length.
  - id: iso20062:12.3:marks-in-a-row
    summary: At most 256 tape marks stand in a row.
    evidence: [cells, flux, signal]
    limits: {max: 256}
    unit: marks
  - id: iso20062:12.3:joint
    summary: >-
      Where the speed changes, Post data dummy tracks and then Pre data dummy tracks part the data
      tracks.
    evidence: [cells, flux, signal]
    note: The first of those has the old speed, and the last the new.

  # 13: method of recording
  - id: iso20062:13:method
    summary: >-
      A ONE is a flux transition at the centre of its bit cell, and a ZERO is a cell without one.
    evidence: [measurements]
  - id: iso20062:13.1.1:long-term
    summary: Over 200 packets or more, the bit cell is within 0.05 % of its nominal length.
    evidence: [cells, flux, signal, measurements]
    limits: {min: -0.05, max: 0.05, packets: 200, nominal-pm: 182482, speed: 0.01}
    unit: "%"
    quantity: Greatest departure of the long-term average bit cell length from nominal
    note: >-
      The nominal length is 1/5480 mm, which the text rounds to 0.1825 µm. A capture needs
      `speed-ips`, which is taken to hold to 0.01 %. A read signal is allowed twice the most that
      its cell was seen to vary in a track as well, since that may be the reading drive's.
  - id: iso20062:13.1.2:short-term
    summary: >-
      Over any 32 cells, the bit cell is within 0.1 % of the long-term average of the track before.
    evidence: [cells, flux, signal, measurements]
    limits: {min: -0.1, max: 0.1, cells: 32}
    unit: "%"
    quantity: Greatest departure of the short-term average bit cell length from that average
    note: >-
      A track with none before it is held against its own average. Cells can break this rule, by
      the lengths of their windows, but cannot pass it. A write signal can, if it is timed finely
      enough. A miss that bit shift nearby could explain is a warning.
  - id: iso20062:13.1.3:rate-of-change
    summary: From one group of 32 cells to the next, the bit cell changes by at most 0.05 %.
    evidence: [cells, flux, signal, measurements]
    limits: {max: 0.05}
    unit: "%"
    quantity: Greatest change of the short-term average bit cell length
    note: As for 13.1.2, only a finely timed write signal or a lab's sheet can pass this rule.
  - id: iso20062:13.2:bit-shift
    summary: No zero crossing is displaced by more than 32 % of a bit cell (annex H).
    evidence: [flux, signal, measurements]
    limits: {max: 32}
    unit: "%"
    quantity: Greatest bit shift, missing pulses apart
    note: >-
      In a capture each transition is measured between the nearest reference zero crossings. A miss
      warns if the sampling or six standard deviations of the noise could explain it, if the cells
      there are damaged, or if only the clock shows it because no references are near.
  - id: iso20062:13.3:amplitude
    summary: >-
      Over 2500 transitions or more at 2740 ftpmm, the signal is -1.7 to 2.0 dB from the Standard
      Reference Amplitude.
    evidence: [signal, measurements]
    limits: {min: -1.7, max: 2.0, transitions: 2500, gain: 0.1}
    unit: dB
    quantity: Average signal amplitude, relative to the Standard Reference Amplitude
    note: >-
      A capture needs `reference-amplitude`. It is measured on each track's tones, missing pulses
      apart, and is taken to be right to 0.1 dB, or less where its pulses are too narrow for the
      sample rate.

  # 14: track geometry
  - id: iso20062:14.1:direction
    summary: >-
      Heads of opposite azimuth record the tracks in turn, moving away from the Tape Reference Edge.
    evidence: [measurements]
  - id: iso20062:14.2:pitch
    summary: Neighbouring tracks are 9.10 ± 0.50 µm apart, but for joints and appends.
    evidence: [measurements]
    limits: {min: 8.60, max: 9.60}
    unit: µm
    symbol: P
    quantity: Track pitch
  - id: iso20062:14.3:average-pitch
    summary: Over any 30 tracks, the pitch averages 9.10 ± 0.30 µm, joints and appends left out.
    evidence: [measurements]
    limits: {min: 8.80, max: 9.40}
    unit: µm
    quantity: Average track pitch
  - id: iso20062:14.4:width
    summary: A track is 9.10 ± 1.10 µm wide, but for joints and appends.
    evidence: [measurements]
    limits: {min: 8.00, max: 10.20}
    unit: µm
    symbol: T
    quantity: Track width
  - id: iso20062:14.5:angle
    summary: A track lies at 4.885° to 4.892° to the Tape Reference Edge.
    evidence: [measurements]
    limits: {min: 4.885, max: 4.892}
    unit: °
    symbol: A
    quantity: Track angle
  - id: iso20062:14.6:length
    summary: A track is 73.317 ± 0.070 mm long.
    evidence: [cells, flux, signal, measurements]
    limits: {min: 73.247, max: 73.387}
    unit: mm
    symbol: L
    quantity: Track length
    note: >-
      These limits leave a nominal track only 93 cells to spare. So a track with a packet too many
      or too few fails this rule as well as 12.1.
  - id: iso20062:14.7:guard-band
    summary: Positive azimuth tracks start 1.027 ± 0.015 mm from the Tape Reference Edge.
    evidence: [measurements]
    limits: {min: 1.012, max: 1.042}
    unit: mm
    symbol: G
    quantity: Width of the guard band
  - id: iso20062:14.7:negative-start
    summary: Negative azimuth tracks start 0.042 ± 0.002 mm nearer to that edge.
    evidence: [measurements]
    limits: {min: 0.040, max: 0.044}
    unit: mm
    quantity: Distance of the start of negative tracks below that of positive tracks
  - id: iso20062:14.8:positive-azimuth
    summary: The positive azimuth is 20.00° ± 0.16°.
    evidence: [measurements]
    limits: {min: 19.84, max: 20.16}
    unit: °
    quantity: Positive azimuth angle
  - id: iso20062:14.8:negative-azimuth
    summary: The negative azimuth is -20.00° ± 0.16°.
    evidence: [measurements]
    limits: {min: -20.16, max: -19.84}
    unit: °
    quantity: Negative azimuth angle
  - id: iso20062:14.9:linearity
    summary: A track's edge stays within a band 27 µm wide at the nominal track angle.
    evidence: [measurements]
    limits: {max: 27}
    value: size
    unit: µm
    quantity: Width of the narrowest such band

  # 15: layout of a tape
  - id: iso20062:15.1:partitions
    summary: A tape has a system partition, then user partition 0, and perhaps user partition 1.
    evidence: [cells, flux, signal]
    limits: {most: 2}
    note: The system partition holds a BOD area, TDRs and an EOD area, and nothing else.
  - id: iso20062:15.1:first-spm
    summary: The SPM that initialisation leaves after the THRs has LBA 0.
    evidence: [cells, flux, signal]
    note: User data straight after the THRs, as 15.4 puts it, is a warning.
  - id: iso20062:15.1:fixed-counts
    summary: The system partition, Early Warning and EOP lie at the Tape counts of table J.1.
    evidence: [cells, flux, signal]
    limits: {
      system-start-a: 0x1A6, system-start-b: 0x1AE, system-start-c: 0x1BB,
      system-data-a: 0xA0, system-data-b: 0xA7, system-data-c: 0xB0,
      area-a: 0x53, area-b: 0x53, area-c: 0x5D,
      last-eop-a: 0xACDA, last-eop-b: 0x7D02, last-eop-c: 0x52C5}
    note: >-
      Each count is given for tapes of Type A, B and C. Early Warning and EOP are each one area
      long. A system partition that starts later than its records say is a warning.
  - id: iso20062:15.1:distance-to-eot
    summary: The last partition ends at least 0.5 m before EOT.
    evidence: [measurements]
    limits: {min: 0.5}
    unit: m
    quantity: Distance from the physical end of the last partition to EOT
  - id: iso20062:15.2:distance-from-bot
    summary: The system partition starts at least 0.5 m after BOT.
    evidence: [measurements]
    limits: {min: 0.5}
    unit: m
    quantity: Distance from BOT to the first track of the system partition
  - id: iso20062:15.2:bod
    summary: Every partition begins with a BOD area.
    evidence: [cells, flux, signal]
  - id: iso20062:15.2:system-length
    summary: The system partition's BOD area has 290 tracks.
    evidence: [cells, flux, signal]
    limits: {min: 290, max: 290}
    unit: tracks
  - id: iso20062:15.2:user-length
    summary: A user partition's BOD area has 1448 tracks.
    evidence: [cells, flux, signal]
    limits: {min: 1448, max: 1448}
    unit: tracks
  - id: iso20062:15.2:start
    summary: >-
      A BOD area starts at the Tape count of table J.1, or at the end of the EOP before it.
    evidence: [cells, flux, signal]
    note: A user partition that starts late by no more than the length of an EOP is a warning.
  - id: iso20062:15.3:copies
    summary: Sixteen identical THRs follow a user partition's BOD area.
    evidence: [cells, flux, signal]
    limits: {min: 16, max: 16}
    unit: copies
  - id: iso20062:15.3:addresses
    summary: The THRs have the LBAs (FFFFFF40) to (FFFFFF4F).
    evidence: [cells, flux, signal]
    limits: {first: 0xFFFFFF40}
  - id: iso20062:15.3:fields
    summary: A THR has the 90 bytes of table 4.
    evidence: [cells, flux, signal]
    limits: {bytes: 90, type: 0x10, revision: 6}
    note: >-
      Numbers stand high byte first; low byte first throughout is a rival reading. A size in
      megabytes must fit the partition's Tape counts, at any length of a count that 11.4 allows. The
      THRs of two partitions must place the partitions alike.
  - id: iso20062:15.4:data-start
    summary: The data area, or the SPM before it, follows the THRs at once.
    evidence: [cells, flux, signal]
  - id: iso20062:15.4:splice
    summary: A Splice Position Marker parts a partition's user data from its TDRs.
    evidence: [cells, flux, signal]
  - id: iso20062:15.5:copies
    summary: Sixteen identical TDRs stand before each partition's EOD area.
    evidence: [cells, flux, signal]
    limits: {min: 16, max: 16}
    unit: copies
  - id: iso20062:15.5:addresses
    summary: The TDRs have the LBAs (FFFFFFC0) to (FFFFFFCF).
    evidence: [cells, flux, signal]
    limits: {first: 0xFFFFFFC0}
  - id: iso20062:15.5:fields
    summary: A TDR has the 1526 bytes of table 5, with its type, its revision and its zeros.
    evidence: [cells, flux, signal]
    limits: {bytes: 1526, type: 0x20, revision: 6}
  - id: iso20062:15.5:thr-copy
    summary: A TDR holds a copy of the THR.
    evidence: [cells, flux, signal]
  - id: iso20062:15.5:directory
    summary: >-
      A TDR gives the last VPA and last LBA of each partition, and the Tape counts at which its
      elements lie.
    evidence: [cells, flux, signal]
    basis: derived
    limits: {forecast: 24}
    note: >-
      The last LBA may be that of the last block, of a mark after it or of a TDR, or the next that
      is free. A Tape count of the TDR's own partition passes within 4 counts, and warns within
      `forecast` counts. A count for something that is written after the TDR, such as the end of the
      EOD area, is only a forecast. It passes within `forecast` counts, and warns within the length
      of an EOP, which is 93. What a TDR says of another partition may be out of date, but may not
      be ahead of that partition.
  - id: iso20062:15.6:eod
    summary: An EOD area follows the TDRs at once, and ends the partition.
    evidence: [cells, flux, signal]
    limits: {idle-tracks: 16}
    note: A few dummy or empty data tracks may come between, while the TDRs are checked.
  - id: iso20062:15.6:system-length
    summary: The system partition's EOD area has 290 tracks.
    evidence: [cells, flux, signal]
    limits: {min: 290, max: 290}
    unit: tracks
  - id: iso20062:15.6:user-length
    summary: A user partition's EOD area has 1448 tracks.
    evidence: [cells, flux, signal]
    limits: {min: 1448, max: 1448}
    unit: tracks
  - id: iso20062:15.6:system-speed
    summary: The system partition's EOD area is written at full speed.
    evidence: [cells, flux, signal]
    limits: {speed: 1}
  - id: iso20062:15.7:eop
    summary: No track of a partition lies beyond the end of its EOP.
    evidence: [cells, flux, signal]
