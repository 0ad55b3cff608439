# ISO/IEC 14251: the recording (clauses 2 and 9 to 13).
rules:
  - id: iso14251:2.1:algorithm
    summary: A processed packet names a registered algorithm, the one that was used on it.
    evidence: [measurements]
    note: >-
      We lack the register of ISO/IEC 11576, so any number in byte 13 is accepted and reported.
  - id: iso14251:9:method
    summary: Every bit cell starts with a transition, and a ZERO has another at its centre.
    evidence: [cells, flux, signal]
    note: >-
      Dropouts do not fail this rule. It fails where nothing on the tape can be read by this method,
      and where block after block lacks the same transitions.
  - id: iso14251:9.1:density
    summary: The nominal density is 972 ftpmm for all ONEs and 1 944 ftpmm for all ZEROs.
    evidence: [measurements]
    note: 9.2 restates this as a bit cell of 1.029 µm, and 9.3 gives the tolerances.
  - id: iso14251:9.3.1:long-term
    summary: Over a metre of tape, the mean bit cell is within 4 % of nominal.
    evidence: [cells, flux, signal, measurements]
    limits: {min: -4, max: 4, cells: 972000, speed: 0.4}
    unit: "%"
    quantity: Worst deviation of the long-term average bit cell length from nominal
    note: >-
      A capture needs the setting speed-ips. We assume that it is right to 0.4 %, which covers its
      rounding to a whole number, and allow every length from a capture as much.
  - id: iso14251:9.3.2:short-term
    summary: Over any 16 bit cells, the mean cell is within 7 % of nominal.
    evidence: [cells, flux, signal, measurements]
    limits: {min: -7, max: 7, cells: 16}
    unit: "%"
    quantity: Worst deviation of the short-term average bit cell length from nominal
    note: >-
      The window lengths in a file of cells are averages over a run, which can hide a short change.
      So cells can fail this rule, but only a capture or a measurement can pass it. Without the
      setting speed-ips, a capture's mean bit cell is taken as the nominal one, and a miss of up to
      the 4 % of 9.3.1 only warns.
  - id: iso14251:9.4:rate-of-change
    summary: The lengths of two successive runs of 64 bit cells differ by at most 1.6 %.
    evidence: [cells, flux, signal, measurements]
    limits: {max: 1.6, cells: 64}
    unit: "%"
    quantity: Greatest change from one run of 64 bit cells to the next
    note: >-
      The window lengths in a file of cells are averages over a run, which can hide a short change.
      So cells can fail this rule, but only a capture or a measurement can pass it.
  - id: iso14251:9.5:peak-position
    summary: In a run of ONEs, each peak is within 30 % of a cell of where it is expected.
    evidence: [flux, signal, measurements]
    limits: {max: 30}
    unit: "%"
    quantity: Greatest displacement of a peak in a rolling window of 64 bits
    note: >-
      A capture shows it wherever a track has 74 ONEs in a row, as in marks, gaps and ambles. A miss
      that its sampling or its noise could explain is a warning.
  - id: iso14251:9.6:bit-shift
    summary: The zero crossing of a ONE is within 28 % of a cell of its nominal place.
    evidence: [flux, signal, measurements]
    limits: {max: 28}
    unit: "%"
    quantity: Greatest bit shift, by the test of annex D
    note: >-
      Our copy lacks annex D. A capture is measured at the start of each ONE, against the clock of
      all tracks, and a miss is only a warning.
  - id: iso14251:9.7:skew
    summary: The bits of one column lie within 19 bit cells of each other along the tape.
    evidence: [cells, flux, signal, measurements]
    limits: {max: 19}
    unit: cells
    quantity: Greatest total character skew
    note: >-
      A file shows it at each BDM, as the distance from the earliest track to the latest. In a capture
      it includes the skew of the reading head.
  - id: iso14251:9.8:amplitude
    summary: >-
      The mean read amplitude at 972 ftpmm is 60 to 150 % of the Standard Reference Amplitude.
    evidence: [signal, measurements]
    limits: {min: 60, max: 150, transitions: 4000, gain: 3}
    unit: "%"
    quantity: Worst average over 4 000 transitions, against the Standard Reference Amplitude
    note: >-
      A capture needs the setting reference-amplitude. Each track is averaged over its runs of ONEs,
      pieced together. We assume that the amplifier's gain is known to 3 %. A track below a quarter of
      the others counts as silent, and is not measured.
  - id: iso14251:9.9:missing-pulse-zones
    summary: Every Coincident Missing Pulse Zone is covered by an Erase Gap, and by no block.
    evidence: [signal, measurements]
    note: >-
      7.21 defines such a zone on a test tone and a test head. In a capture of data, a block in which
      two odd or two even tracks lack pulses at one time only warns.
  - id: iso14251:10.1:tracks
    summary: The tape has 36 tracks.
    evidence: [measurements]
  - {id: "iso14251:10.2:track-1", evidence: [measurements], limits: {min: 11.798, max: 11.878},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 1.}
  - {id: "iso14251:10.2:track-2", evidence: [measurements], limits: {min: 11.483, max: 11.563},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 2.}
  - {id: "iso14251:10.2:track-3", evidence: [measurements], limits: {min: 11.168, max: 11.248},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 3.}
  - {id: "iso14251:10.2:track-4", evidence: [measurements], limits: {min: 10.853, max: 10.933},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 4.}
  - {id: "iso14251:10.2:track-5", evidence: [measurements], limits: {min: 10.538, max: 10.618},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 5.}
  - {id: "iso14251:10.2:track-6", evidence: [measurements], limits: {min: 10.223, max: 10.303},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 6.}
  - {id: "iso14251:10.2:track-7", evidence: [measurements], limits: {min: 9.908, max: 9.988},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 7.}
  - {id: "iso14251:10.2:track-8", evidence: [measurements], limits: {min: 9.593, max: 9.673},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 8.}
  - {id: "iso14251:10.2:track-9", evidence: [measurements], limits: {min: 9.278, max: 9.358},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 9.}
  - {id: "iso14251:10.2:track-10", evidence: [measurements], limits: {min: 8.963, max: 9.043},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 10.}
  - {id: "iso14251:10.2:track-11", evidence: [measurements], limits: {min: 8.648, max: 8.728},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 11.}
  - {id: "iso14251:10.2:track-12", evidence: [measurements], limits: {min: 8.333, max: 8.413},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 12.}
  - {id: "iso14251:10.2:track-13", evidence: [measurements], limits: {min: 8.018, max: 8.098},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 13.}
  - {id: "iso14251:10.2:track-14", evidence: [measurements], limits: {min: 7.703, max: 7.783},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 14.}
  - {id: "iso14251:10.2:track-15", evidence: [measurements], limits: {min: 7.388, max: 7.468},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 15.}
  - {id: "iso14251:10.2:track-16", evidence: [measurements], limits: {min: 7.073, max: 7.153},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 16.}
  - {id: "iso14251:10.2:track-17", evidence: [measurements], limits: {min: 6.758, max: 6.838},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 17.}
  - {id: "iso14251:10.2:track-18", evidence: [measurements], limits: {min: 6.443, max: 6.523},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 18.}
  - {id: "iso14251:10.2:track-19", evidence: [measurements], limits: {min: 6.128, max: 6.208},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 19.}
  - {id: "iso14251:10.2:track-20", evidence: [measurements], limits: {min: 5.813, max: 5.893},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 20.}
  - {id: "iso14251:10.2:track-21", evidence: [measurements], limits: {min: 5.498, max: 5.578},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 21.}
  - {id: "iso14251:10.2:track-22", evidence: [measurements], limits: {min: 5.183, max: 5.263},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 22.}
  - {id: "iso14251:10.2:track-23", evidence: [measurements], limits: {min: 4.868, max: 4.948},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 23.}
  - {id: "iso14251:10.2:track-24", evidence: [measurements], limits: {min: 4.553, max: 4.633},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 24.}
  - {id: "iso14251:10.2:track-25", evidence: [measurements], limits: {min: 4.238, max: 4.318},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 25.}
  - {id: "iso14251:10.2:track-26", evidence: [measurements], limits: {min: 3.923, max: 4.003},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 26.}
  - {id: "iso14251:10.2:track-27", evidence: [measurements], limits: {min: 3.608, max: 3.688},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 27.}
  - {id: "iso14251:10.2:track-28", evidence: [measurements], limits: {min: 3.293, max: 3.373},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 28.}
  - {id: "iso14251:10.2:track-29", evidence: [measurements], limits: {min: 2.978, max: 3.058},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 29.}
  - {id: "iso14251:10.2:track-30", evidence: [measurements], limits: {min: 2.663, max: 2.743},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 30.}
  - {id: "iso14251:10.2:track-31", evidence: [measurements], limits: {min: 2.348, max: 2.428},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 31.}
  - {id: "iso14251:10.2:track-32", evidence: [measurements], limits: {min: 2.033, max: 2.113},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 32.}
  - {id: "iso14251:10.2:track-33", evidence: [measurements], limits: {min: 1.718, max: 1.798},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 33.}
  - {id: "iso14251:10.2:track-34", evidence: [measurements], limits: {min: 1.403, max: 1.483},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 34.}
  - {id: "iso14251:10.2:track-35", evidence: [measurements], limits: {min: 1.088, max: 1.168},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 35.}
  - {id: "iso14251:10.2:track-36", evidence: [measurements], limits: {min: 0.773, max: 0.853},
     unit: mm, summary: Distance from the Tape Reference Edge to the centreline of track 36.}
  - id: iso14251:10.3:track-width
    summary: A written track is 0.285 mm wide, within 0.012 mm.
    evidence: [measurements]
    limits: {min: 0.273, max: 0.297}
    unit: mm
    quantity: Width of a written track
  - id: iso14251:10.4:azimuth
    summary: Transitions are square to the Tape Reference Edge within 3 minutes of arc.
    evidence: [measurements]
    limits: {max: 3}
    unit: arcmin
    quantity: Greatest azimuth error
  - id: iso14251:10.4:azimuth-when-written
    summary: When the tape is written, the azimuth error is under 2.5 minutes of arc.
    evidence: [measurements]
    level: should
    limits: {below: 2.5}
    unit: arcmin
    quantity: Greatest azimuth error at the time of writing
  - id: iso14251:10.5:half-wraps
    summary: >-
      The odd physical tracks make up Half-Wrap 1, and the even ones Half-Wrap 2, each in order.
    evidence: [measurements]
  - id: iso14251:11.2:identifier
    summary: Bits 1 to 7 of byte 1 of a Packet ID are 0100000.
    evidence: [cells, flux, signal]
  - id: iso14251:11.2:half-wrap
    summary: Bytes 1 and 2 of a Packet ID both name the Half-Wrap in which it lies.
    evidence: [cells, flux, signal]
  - id: iso14251:11.2:position
    summary: The Physical Position Indicator of a packet is in range.
    evidence: [cells, flux, signal, measurements]
    basis: assumed
    limits: {min: 1, max: 95}
    value: count
    note: >-
      Our copy lacks annex F. The range comes from the manuals of drives, and the value is not
      checked against the position.
  - id: iso14251:11.2:count
    summary: >-
      Packets are counted from 0, and each record, Tape Mark and End of Data Block adds one.
    evidence: [cells, flux, signal]
  - id: iso14251:11.2:length
    summary: Bytes 7 to 10 and byte 11 of a Packet ID add up to the packet's length less one.
    evidence: [cells, flux, signal]
    note: >-
      Bytes 7 to 10 count the Packet ID and the record, less one; no other reading meets the sum.
  - id: iso14251:11.2:last-packet
    summary: The last packet of a block, and no other, is flagged as the last.
    evidence: [cells, flux, signal]
  - id: iso14251:11.2:flags
    summary: Bits 3 to 8 of byte 12 of a Packet ID are ZERO.
    evidence: [cells, flux, signal]
  - id: iso14251:11.2:algorithm
    summary: Byte 13 of the Packet ID of an unprocessed record is 0.
    evidence: [cells, flux, signal]
  - id: iso14251:11.2:reserved
    summary: Bytes 14 to 30 of a Packet ID are 0.
    evidence: [cells, flux, signal]
  - id: iso14251:11.2:crc
    summary: A Packet ID ends in the inverted CRC of its inverted bytes.
    evidence: [cells, flux, signal, measurements]
    note: >-
      The polynomial and the start value are assumed. They are required of a recording only once one
      of its CRCs is right with them, or if the user states them. A recording that has the same CRC
      for different messages always fails.
  - id: iso14251:11.3:record-size
    summary: A record has at most 262 144 bytes before any processing.
    evidence: [records, cells, flux, signal]
    limits: {max: 262144}
    unit: bytes
    note: No least size is given, so an empty record is accepted.
  - id: iso14251:11.4.1:length
    summary: >-
      The trailer of a processed record has 10 to 41 bytes, and fills its packet to a multiple of
      32.
    evidence: [cells, flux, signal]
    limits: {min: 10, max: 41, multiple: 32}
    unit: bytes
  - id: iso14251:11.4.1:original
    summary: >-
      The trailer of a processed record starts with the size and the CRC of the record before
      processing.
    evidence: [measurements]
    note: >-
      Only the compression algorithm could confirm these values. The size is compared with the Count
      field under 12.1.2.
  - id: iso14251:11.4.1:record-crc
    summary: >-
      Bytes 7 and 8 of that trailer are the CRC of the processed record and of bytes 1 to 6.
    evidence: [cells, flux, signal, measurements]
    note: >-
      The polynomial and the start value are assumed. They are required of a recording only once one
      of its CRCs is right with them, or if the user states them. A recording that has the same CRC
      for different messages always fails.
  - id: iso14251:11.4.1:pad
    summary: The Pad bytes in the trailer of a processed record are 0.
    evidence: [cells, flux, signal]
  - id: iso14251:11.4.1:crc
    summary: >-
      The trailer of a processed record ends in the inverted CRC of all that follows the Packet ID.
    evidence: [cells, flux, signal, measurements]
    note: >-
      The polynomial and the start value are assumed. They are required of a recording only once one
      of its CRCs is right with them, or if the user states them. A recording that has the same CRC
      for different messages always fails.
  - id: iso14251:11.4.2:length
    summary: >-
      The trailer of an unprocessed record has 2 to 33 bytes, and fills its packet to a multiple of
      32.
    evidence: [cells, flux, signal]
    limits: {min: 2, max: 33, multiple: 32}
    unit: bytes
  - id: iso14251:11.4.2:pad
    summary: The Pad bytes in the trailer of an unprocessed record are 0.
    evidence: [cells, flux, signal]
  - id: iso14251:11.4.2:crc
    summary: >-
      The trailer of an unprocessed record ends in the inverted CRC of the record and the Pad bytes.
    evidence: [cells, flux, signal, measurements]
    note: >-
      The polynomial and the start value are assumed. They are required of a recording only once one
      of its CRCs is right with them, or if the user states them. A recording that has the same CRC
      for different messages always fails.
  - id: iso14251:12.1:packets
    summary: A Data Block holds 1 to 2 048 packets.
    evidence: [cells, flux, signal]
    limits: {min: 1, max: 2048}
    unit: packets
  - id: iso14251:12.1:size
    summary: The packets of a Data Block come to at most 461 824 bytes.
    evidence: [cells, flux, signal]
    limits: {max: 461824}
    unit: bytes
  - id: iso14251:12.1.2:packet-count
    summary: The Count field starts with the number of the block's packets.
    evidence: [cells, flux, signal]
  - id: iso14251:12.1.2:subtotals
    summary: >-
      The Count field ends with the sum of the sizes of the records before processing, each in units
      of 32 bytes, rounded up.
    evidence: [cells, flux, signal]
  - id: iso14251:12.1.3:half-wrap
    summary: Bit 1 of the Block ID names the Half-Wrap in which the block lies.
    evidence: [cells, flux, signal]
  - id: iso14251:12.1.3:position
    summary: The Physical Position Indicator of a block is in range.
    evidence: [cells, flux, signal, measurements]
    basis: assumed
    limits: {min: 1, max: 95}
    value: count
    note: >-
      Our copy lacks annex F. The range comes from the manuals of drives, and the value is not
      checked against the position.
  - id: iso14251:12.1.3:format
    summary: Bits 9 and 10 of the Block ID are 01.
    evidence: [cells, flux, signal]
  - id: iso14251:12.1.3:count
    summary: The Block ID repeats the count of the block's first packet.
    evidence: [cells, flux, signal]
  - id: iso14251:12.1.3:count-range
    summary: The count of a record stays below the value that marks an End of Data Block.
    evidence: [records, cells, flux, signal, measurements]
    basis: assumed
    limits: {max: 4194287}
    value: count
    note: The Block ID has 22 bits for it. That drives stop at (3FFFEF) comes from a manual.
  - id: iso14251:12.2.1:prefix
    summary: A block starts with two frames of Pad bytes on every track.
    evidence: [cells, flux, signal]
    limits: {frames: 2}
  - id: iso14251:12.2.2:allocation
    summary: >-
      A frame has its first seven bytes on the odd tracks 1 to 13, and the next seven on the even
      tracks 2 to 14.
    evidence: [cells, flux, signal]
    note: >-
      It fails where a block's CRC verifies with the bytes taken in the order of the tracks. The
      sizes of the clusters are checked under 12.5.3.
  - id: iso14251:12.2.3:residual-1
    summary: Where 12 or 13 Data bytes are left over, Pad bytes fill their frame.
    evidence: [cells, flux, signal]
  - id: iso14251:12.2.4:residual-2
    summary: >-
      The last Data bytes, if any, and Pad bytes fill the first 11 places of Residual Frame 2.
    evidence: [cells, flux, signal]
  - id: iso14251:12.2.4.1:ones
    summary: Bits 3 and 4 of the Residual byte are ONEs.
    evidence: [cells, flux, signal]
  - id: iso14251:12.2.4.1:pad-count
    summary: Bits 5 to 8 of the Residual byte count the Pad bytes of the Residual Frames.
    evidence: [cells, flux, signal]
  - id: iso14251:12.2.4.2:crc
    summary: >-
      Residual Frame 2 ends in the CRC of the Data bytes, the Pad bytes and the Residual byte.
    evidence: [cells, flux, signal, measurements]
    note: >-
      The polynomial and the start value are assumed. They are required of a recording only once one
      of its CRCs is right with them, or if the user states them. A recording that has the same CRC
      for different messages always fails.
  - id: iso14251:12.2.5:suffix
    summary: A block ends with two frames of Pad bytes on every track.
    evidence: [cells, flux, signal]
    limits: {frames: 2}
  - id: iso14251:12.3:ecc
    summary: >-
      Tracks 17, 15, 16 and 18 of each frame hold the Reed-Solomon check bytes of tracks 1 to 14.
    evidence: [cells, flux, signal, measurements]
    note: >-
      The order in which the tracks enter the code is assumed. It is required of a recording only
      once one of its frames fits it, or if the user states it. Check bytes that no order would give
      always fail. Damage that the code corrects is counted, and fails nothing. Two things are taken
      for the writer's fault even though the code corrects them. One is nine or more wrong bytes on
      one track of a block, all of them valid patterns of annex C, as when tracks are exchanged or
      the ECC is not computed. Noise would give an invalid pattern every second time. The other is
      two tracks that have each other's bytes in two frames of a block.
  - id: iso14251:12.3:correctable
    summary: The ECC can correct whatever damage a block has.
    evidence: [cells, flux, signal]
    costs-data: true
    basis: derived
    note: >-
      A block that cannot be read back does not record its data, and none of its fields can be
      judged. The rule also fails where more than four tracks have no transitions, even at the edge
      of an excerpt, and where the count skips across blank tape. In an excerpt, blank tape fails
      only if it lies between two gaps and could have held one block. Any other blank may be a part
      that was left out of the file, and warns under 11.2:count.
  - id: iso14251:12.4:patterns
    summary: Each byte is recorded as its 9-bit pattern from annex C.
    evidence: [cells, flux, signal]
    note: >-
      It fails where a byte always has the same wrong pattern, or one place of each block has one.
      A lone wrong pattern among fewer than eight blocks fails too, or warns if it is one bit off.
  - id: iso14251:12.5:wrap-order
    summary: Half-Wrap 1 is recorded to its end before Half-Wrap 2 is begun.
    evidence: [cells, flux, signal]
    note: Its end is its Wrap Marks, wherever they lie.
  - id: iso14251:12.5.1:length
    summary: A Preamble has 9 to 13 frames.
    evidence: [cells, flux, signal]
    limits: {min: 9, max: 13}
    unit: frames
    note: Whole frames are counted up to the tone of the gap.
  - id: iso14251:12.5.1:pattern
    summary: A Preamble is all ONEs on every track.
    evidence: [cells, flux, signal]
  - id: iso14251:12.5.2:bdm
    summary: The BDM is two frames of 100010001 on every track.
    evidence: [cells, flux, signal]
    limits: {frames: 2}
  - id: iso14251:12.5.3:place
    summary: >-
      A Resync Control Frame follows each full cluster, unless the EDM does, and stands nowhere
      else.
    evidence: [cells, flux, signal]
    limits: {frames: 71}
    note: >-
      Frames count from the first of the Prefix to the last of the Suffix, and a resync follows
      every 71st. This also gives the cluster sizes of 12.2.2. On another reading of the text only
      Data Frames count, so that no resync follows a Residual Frame or stands within the Suffix. A
      recording that follows that reading only warns, unless the setting `clusters` is given.
  - id: iso14251:12.5.3:pattern
    summary: A Resync Control Frame is 100010001 on every track.
    evidence: [cells, flux, signal]
  - id: iso14251:12.5.4:edm
    summary: The EDM is two frames of 100010001 on every track.
    evidence: [cells, flux, signal]
    limits: {frames: 2}
  - id: iso14251:12.5.5:length
    summary: A Postamble has 9 to 13 frames.
    evidence: [cells, flux, signal, measurements]
    limits: {min: 9, max: 13}
    value: count
    unit: frames
    note: Whole frames are counted up to the tone of the gap.
  - id: iso14251:12.5.5:pattern
    summary: A Postamble is all ONEs on every track.
    evidence: [cells, flux, signal]
  - id: iso14251:12.6:data-density
    summary: The data density is at most 1 491 bytes per millimetre, at the nominal bit cell.
    evidence: [measurements]
    basis: derived
    note: Our copy lacks this clause. The figure follows from 9.2, 12.2 and 12.5.
  - id: iso14251:13.1:tone
    summary: Tone has one sixth of the frequency of all ONEs.
    evidence: [cells, flux, signal]
    basis: derived
    note: Our copy lacks 13.1. The frequency comes from 7.20.4.2.
  - id: iso14251:13.1:tone-bits
    summary: Tone is 100000 repeated, in any phase.
    evidence: [cells, flux, signal, measurements]
    basis: assumed
    note: The setting `tone` states the bits, which then bind.
  - id: iso14251:13.2:density-id
    summary: The recording starts with a Density ID Mark.
    evidence: [cells, flux, signal, measurements]
    basis: assumed
    note: >-
      Our copy lacks 13.2. Any steady pattern is accepted unless `density-id-zones` states one, which
      then binds. 13.11 bounds its place.
  - id: iso14251:13.3:volid
    summary: A VOLID Mark, which is optional, has the form and the content that 13.3 gives.
    evidence: [measurements]
    note: Our copy lacks 13.3. Only the merges of its bits are checked.
  - id: iso14251:13.4:separator
    summary: An ID Separator Mark comes before the first block or Tape Mark.
    evidence: [cells, flux, signal, measurements]
    basis: derived
    note: >-
      Our copy lacks 13.4, but 11.2 and figure 36 show the mark. Any pattern that is no other mark
      or gap is accepted.
  - id: iso14251:13.4:pattern
    summary: The ID Separator Mark is all ONEs on every track.
    evidence: [cells, flux, signal, measurements]
    basis: assumed
    note: The setting `separator-zones` states the pattern, which then binds.
  - id: iso14251:13.5:gap
    summary: An Interblock Gap parts each block or mark from the next.
    evidence: [cells, flux, signal]
    basis: derived
  - id: iso14251:13.5:pattern
    summary: An Interblock Gap has tone in zones B, C and E, and ONEs elsewhere.
    evidence: [cells, flux, signal]
    basis: derived
    note: Our copy lacks 13.5. The merges of 13.9 show the pattern.
  - id: iso14251:13.5:length
    summary: The length of an Interblock Gap is in range.
    evidence: [cells, flux, signal, measurements]
    basis: assumed
    limits: {min: 1.6, max: 3.0}
    unit: mm
  - id: iso14251:13.5:no-blank
    summary: No blank tape and no noise lies within the recording of a Half-Wrap.
    evidence: [cells, flux, signal, measurements]
    basis: assumed
  - id: iso14251:13.6:pattern
    summary: An Erase Gap has tone in zones A, D and E, and ONEs elsewhere.
    evidence: [cells, flux, signal]
    basis: derived
    note: Our copy lacks 13.6. The merges of 13.9.3 show the pattern.
  - id: iso14251:13.6.1:length
    summary: The length of a normal Erase Gap is in range.
    evidence: [cells, flux, signal, measurements]
    basis: assumed
    limits: {min: 7.4, max: 8.2}
    unit: mm
    note: A longer one is taken to be extended.
  - id: iso14251:13.6.2:length
    summary: The length of an extended Erase Gap is in range.
    evidence: [cells, flux, signal, measurements]
    basis: assumed
    limits: {max: 200}
    value: size
    unit: mm
  - id: iso14251:13.7:pattern
    summary: A Tape Mark has tone in zones A, C and F, and ONEs elsewhere.
    evidence: [cells, flux, signal]
    basis: derived
    note: Our copy lacks 13.7. The merges of 13.9.1 show the pattern.
  - id: iso14251:13.7:length
    summary: The length of a Tape Mark is in range.
    evidence: [cells, flux, signal, measurements]
    basis: assumed
    limits: {min: 0.7, max: 1.3}
    unit: mm
  - id: iso14251:13.8:sequence
    summary: Three Wrap Marks end Half-Wrap 1, three begin Half-Wrap 2, and none lies elsewhere.
    evidence: [cells, flux, signal]
    limits: {marks: 3}
  - id: iso14251:13.8:pattern
    summary: A Wrap Mark has tone in zones B, D and F, and ONEs elsewhere.
    evidence: [cells, flux, signal, measurements]
    basis: assumed
    note: The setting `wrap-mark-zones` states the pattern, which then binds.
  - id: iso14251:13.8:mark-1
    summary: Wrap Mark 1 is 9.0 to 11.0 mm long.
    evidence: [cells, flux, signal]
    limits: {min: 9.0, max: 11.0}
    unit: mm
  - id: iso14251:13.8:mark-2
    summary: Wrap Mark 2 is 5.2 to 6.8 mm long.
    evidence: [cells, flux, signal]
    limits: {min: 5.2, max: 6.8}
    unit: mm
  - id: iso14251:13.8:mark-3
    summary: Wrap Mark 3 is 9.0 to 11.0 mm long, with up to three extensions of 2.7 to 3.3 mm.
    evidence: [cells, flux, signal]
    limits: {min: 9.0, max: 20.9, unextended: 11.0, least-step: 2.7, most-step: 3.3, steps: 3}
    unit: mm
  - id: iso14251:13.8:mark-4
    summary: >-
      Wrap Mark 4 is 9.0 to 11.0 mm long, with as many extensions as Wrap Mark 3 of Half-Wrap 1.
    evidence: [cells, flux, signal]
    limits: {min: 9.0, max: 20.9, unextended: 11.0, least-step: 2.7, most-step: 3.3, steps: 3}
    unit: mm
  - id: iso14251:13.8:adjacent
    summary: Wrap Mark 4 lies beside Wrap Mark 3 of Half-Wrap 1.
    evidence: [cells]
    note: No tolerance is given, so any overlap is accepted.
  - id: iso14251:13.8:outer-gap
    summary: The gap at either end of a group of Wrap Marks is at least 0.50 mm long.
    evidence: [cells, flux, signal]
    limits: {min: 0.50}
    unit: mm
    note: >-
      The text speaks of the gap nearest BOT, and its context of the one nearest EOT, so both may be
      short. The latter may be absent where the marks are fully extended.
  - id: iso14251:13.9.1:merge
    summary: >-
      Where a Tape Mark follows a gap, tone reaches 18 bits into the ONEs of each track that
      changes.
    evidence: [cells, flux, signal, measurements]
    limits: {cells: 18}
    note: &merge-note >-
      A merge is judged by the length of the mark on each track, because skew does not change that
      length. Once the skew is known, from a block or from the other end of the mark, each end is
      also judged by itself. A ONE at the edge of tone may belong to the tone or to the ONEs, so a
      merge that is wrong by one bit can equal a right merge whose tone has another phase. Such a
      merge passes, but it warns if the tone starts a new period after 19 bits.
  - id: iso14251:13.9.2:merge
    summary: >-
      Where a gap follows a Tape Mark, tone reaches 18 bits into the ONEs of each track that
      changes.
    evidence: [cells, flux, signal, measurements]
    limits: {cells: 18}
    note: *merge-note
  - id: iso14251:13.9.3:merge
    summary: >-
      Where an Erase Gap follows a gap, tone reaches 18 bits into the ONEs of each track that
      changes.
    evidence: [cells, flux, signal, measurements]
    limits: {cells: 18}
    note: *merge-note
  - id: iso14251:13.9.4:merge
    summary: >-
      Where a gap follows an Erase Gap, tone reaches 18 bits into the ONEs of each track that
      changes.
    evidence: [cells, flux, signal, measurements]
    limits: {cells: 18}
    basis: derived
    note: *merge-note
  - id: iso14251:13.9.5:merge
    summary: >-
      Where a Wrap Mark follows a gap, tone reaches 18 bits into the ONEs of each track that
      changes.
    evidence: [cells, flux, signal, measurements]
    limits: {cells: 18}
    basis: derived
    note: *merge-note
  - id: iso14251:13.9.6:merge
    summary: >-
      Where a gap follows a Wrap Mark, tone reaches 18 bits into the ONEs of each track that
      changes.
    evidence: [cells, flux, signal, measurements]
    limits: {cells: 18}
    basis: derived
    note: *merge-note
  - id: iso14251:13.9.7:merge
    summary: >-
      Where a bit of the VOLID Mark follows a gap, tone reaches 18 bits into the ONEs of each track
      that changes.
    evidence: [cells, flux, signal, measurements]
    limits: {cells: 18}
    basis: derived
    note: *merge-note
  - id: iso14251:13.9.8:merge
    summary: >-
      Where a gap follows a bit of the VOLID Mark, tone reaches 18 bits into the ONEs of each track
      that changes.
    evidence: [cells, flux, signal, measurements]
    limits: {cells: 18}
    basis: derived
    note: *merge-note
  - id: iso14251:13.10:length
    summary: An End of Data Block has 28 bytes.
    evidence: [cells, flux, signal]
    limits: {bytes: 28}
  - id: iso14251:13.10:fixed-bytes
    summary: The fixed bytes and bits of an End of Data Block have their values.
    evidence: [cells, flux, signal]
    note: >-
      Bytes 19 to 28 are Pad bytes, the Residual byte and the CRC of an ordinary Residual Frame 2.
  - id: iso14251:13.10:half-wrap
    summary: Byte 2 of an End of Data Block names its Half-Wrap, and byte 15 repeats byte 2.
    evidence: [cells, flux, signal]
  - id: iso14251:13.10:position
    summary: The Physical Position Indicator of an End of Data Block is in range.
    evidence: [cells, flux, signal, measurements]
    basis: assumed
    limits: {min: 1, max: 95}
    value: count
    note: >-
      Our copy lacks annex F. The range comes from the manuals of drives, and the value is not
      checked against the position.
  - id: iso14251:13.10:count
    summary: An End of Data Block has the count that the next record would have had.
    evidence: [cells, flux, signal]
  - id: iso14251:13.10:crc
    summary: An End of Data Block ends in the CRC of its first 26 bytes.
    evidence: [cells, flux, signal, measurements]
    note: >-
      The polynomial and the start value are assumed. They are required of a recording only once one
      of its CRCs is right with them, or if the user states them. A recording that has the same CRC
      for different messages always fails.
  - id: iso14251:13.10:last
    summary: No valid data follows an End of Data Block.
    evidence: [cells, flux, signal]
    note: >-
      It fails where sound tape leads to a block that goes on with the count. Anything else there is
      left from an older recording, and is not judged.
  - id: iso14251:13.11:bot-cst
    summary: On CST tape, the distance from the leader block to BOT is at most 1.34 m.
    evidence: [cells, measurements]
    limits: {max: 1.34}
    unit: m
    symbol: p1
    applies: {type: CST}
  - id: iso14251:13.11:bot-eccst
    summary: On ECCST tape, the distance from the leader block to BOT is at most 6.94 m.
    evidence: [cells, measurements]
    limits: {max: 6.94}
    unit: m
    symbol: p1
    applies: {type: ECCST}
  - id: iso14251:13.11:data-start-cst
    summary: >-
      On CST tape, the distance from the leader block to the first data of Half-Wrap 1 is at least
      3.28 m.
    evidence: [cells, measurements]
    limits: {min: 3.28}
    unit: m
    symbol: p2
    applies: {type: CST}
  - id: iso14251:13.11:data-start-eccst
    summary: >-
      On ECCST tape, the distance from the leader block to the first data of Half-Wrap 1 is at least
      7.38 m.
    evidence: [cells, measurements]
    limits: {min: 7.38}
    unit: m
    symbol: p2
    applies: {type: ECCST}
  - id: iso14251:13.11:data-end-cst
    summary: >-
      On CST tape, the distance from the leader block to the end of Half-Wrap 2 is at least 4.5 m.
    evidence: [cells, measurements]
    limits: {min: 4.5}
    unit: m
    symbol: p3
    applies: {type: CST}
  - id: iso14251:13.11:data-end-eccst
    summary: >-
      On ECCST tape, the distance from the leader block to the end of Half-Wrap 2 is at least 8.75
      m.
    evidence: [cells, measurements]
    limits: {min: 8.75}
    unit: m
    symbol: p3
    applies: {type: ECCST}
  - id: iso14251:13.11:eot
    summary: EOT is at least 4.3 m from where the tape joins the hub.
    evidence: [measurements]
    limits: {min: 4.3}
    unit: m
    quantity: Distance from EOT to the hub
