# The characters of a block: 7.1, 7.2, 8 and 9. 80 bytes have 11 data groups, and 74 have 10.
format: 1
standard: iso5652
defaults: {container: cells, excerpt: true, payload: [80, mark]}
vectors:
  - name: every-remainder
    about: Blocks with each number of bytes in the residual group, after an even and an odd number of groups.
    payload: [21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34]
    passes: [iso5652:7.2:parity, iso5652:8.1:data-group, iso5652:8.2:padding,
             iso5652:8.3:position-1, iso5652:8.3:crc-copies, iso5652:8.4.1:ecc,
             iso5652:8.4.2:auxiliary-crc, iso5652:8.4.3:crc, iso5652:8.4.4:residual, iso5652:9:code,
             iso5652:10.1:term-1, iso5652:10.1:term-2, iso5652:10.1:erase-state, iso5652:10.2:sec-1,
             iso5652:10.2:sec-2, iso5652:10.3:sync, iso5652:10.4:mark-1, iso5652:10.5:mark-2,
             iso5652:10.6:end-mark, iso5652:11.2.1:preamble, iso5652:11.2.2:mark-1,
             iso5652:11.2.4:end-mark, iso5652:11.2.5:last-groups, iso5652:11.2.6:mark-2,
             iso5652:11.2.7:postamble]
  - name: constant-data
    about: Blocks of (00), which look like pads, and of (FF) and (0F), which look like control sub-groups.
    payload: [{size: 24, fill: 0}, {size: 28, fill: 0}, {size: 1200, fill: 0xFF}, {size: 99, fill: 0x0F}]
    passes: [iso5652:7.2:parity, iso5652:8.1:data-group, iso5652:8.2:padding,
             iso5652:8.3:position-1, iso5652:8.3:crc-copies, iso5652:8.4.1:ecc,
             iso5652:8.4.2:auxiliary-crc, iso5652:8.4.3:crc, iso5652:8.4.4:residual, iso5652:9:code]
    quick: true
  - name: seven-bit-text
    about: 7-bit characters, declared as such.
    payload: [{size: 80, text: HELLO}]
    set: {code-bits: 7}
    passes: [iso5652:7.1:track-7]
  - name: seven-bit-highest
    about: The highest 7-bit character, in an image.
    payload: [{size: 80, fill: 0x7F}]
    container: tap
    set: {code-bits: 7}
    passes: [iso5652:7.1:track-7]
  - name: seven-bit-track-7
    about: Characters with a ONE in track 7 alone.
    payload: [{size: 80, fill: 0x80}]
    set: {code-bits: 7}
    fails: [iso5652:7.1:track-7]
  - name: seven-bit-ebcdic
    about: An image of EBCDIC text that is declared as 7-bit.
    payload: [{size: 80, text: HELLO, ebcdic: true}]
    container: tap
    set: {code-bits: 7}
    fails: [iso5652:7.1:track-7]
  - name: parity-first-byte
    about: The first byte has even parity, and the CRCs cover it so.
    edits: [{edit: parity, byte: 1}]
    fails: [iso5652:7.2:parity]
  - name: parity-last-byte
    about: The last byte, in the residual group, has even parity.
    edits: [{edit: parity, byte: 80}]
    fails: [iso5652:7.2:parity]
  - name: parity-two-bytes
    about: Two bytes have even parity.
    edits: [{edit: parity, byte: 14, count: 2}]
    fails: [iso5652:7.2:parity]
  - name: parity-all-bytes
    about: The writer uses even parity for all data.
    edits: [{edit: parity, count: 80}]
    fails: [iso5652:7.2:parity]
  - name: half-group-first
    about: The first data group has four characters.
    edits: [{edit: remove, at: half-group, index: 2}]
    fails: [iso5652:8.1:data-group]
  - name: half-group-last
    about: The last data group has four characters.
    edits: [{edit: remove, at: half-group, index: 22}]
    fails: [iso5652:8.1:data-group]
  - name: half-group-more
    about: A data group has twelve characters.
    edits: [{edit: insert, at: half-group, index: 9, cells: "11001"}]
    fails: [iso5652:8.1:data-group]
  - name: pad-first
    about: The first pad is (01).
    edits: [{edit: pad}]
    fails: [iso5652:8.2:padding]
  - name: pad-last
    about: The last pad is (FF).
    edits: [{edit: pad, position: 6, xor: 0xFF}]
    fails: [iso5652:8.2:padding]
  - name: pad-only
    about: The residual group holds no data, and its first pad is a space.
    payload: [21]
    edits: [{edit: pad, xor: 0x20}]
    fails: [iso5652:8.2:padding]
  - name: pad-even-parity
    about: A pad has nine ZEROs.
    edits: [{edit: pad, even: true}]
    fails: [iso5652:8.2:padding]
  - name: position-1-pad
    about: The CRC group starts with a pad after an odd number of groups.
    edits: [{edit: swap-position-1}]
    fails: [iso5652:8.3:position-1]
  - name: position-1-crc
    about: The CRC group starts with the CRC after an even number of groups.
    payload: [74]
    edits: [{edit: swap-position-1}]
    fails: [iso5652:8.3:position-1]
  - name: position-1-other-odd
    about: After an odd number of groups, position 1 is neither a pad nor the CRC.
    edits: [{edit: crc, position: 1, xor: 0x55}]
    fails: [iso5652:8.3:position-1]
  - name: position-1-other-even
    about: After an even number of groups, position 1 is (55).
    payload: [74]
    edits: [{edit: crc, position: 1, xor: 0x55}]
    fails: [iso5652:8.3:position-1]
  - name: crc-copy-2
    about: Position 2 of the CRC group differs from the other copies.
    edits: [{edit: crc, position: 2, xor: 0x21}]
    fails: [iso5652:8.3:crc-copies]
  - name: crc-copy-4
    about: Position 4 of the CRC group differs from the other copies.
    edits: [{edit: crc, position: 4, xor: 0x41}]
    fails: [iso5652:8.3:crc-copies]
  - name: crc-copy-6
    about: Position 6 of the CRC group differs from the other copies.
    edits: [{edit: crc, position: 6, xor: 0x61}]
    fails: [iso5652:8.3:crc-copies]
  - name: ecc-first-group
    about: The ECC character of the first data group is wrong.
    edits: [{edit: ecc, group: 1}]
    fails: [iso5652:8.4.1:ecc]
  - name: ecc-residual-group
    about: That of the residual group is wrong in two bits.
    edits: [{edit: ecc, group: residual, xor: 0x81}]
    fails: [iso5652:8.4.1:ecc]
  - name: ecc-crc-group
    about: That of the CRC group is inverted.
    edits: [{edit: ecc, group: crc, xor: 0xFF}]
    fails: [iso5652:8.4.1:ecc]
  - name: ecc-every-group
    about: All 173 are wrong, as with another polynomial.
    payload: [1200]
    edits: [{edit: ecc, count: 173, xor: 0x5A}]
    fails: [iso5652:8.4.1:ecc]
  - name: ecc-and-dead-track
    about: One is wrong, and track 5 is silent.
    edits: [{edit: ecc, group: 3, xor: 0x03}, {edit: drop, tracks: [5], rows: rest}]
    fails: [iso5652:8.4.1:ecc]
  - name: ecc-even-every-group
    about: Every ECC character has even parity.
    edits: [{edit: ecc, count: 13, even: true}]
    fails: [iso5652:8.4.1:ecc]
  - name: ecc-even-four-groups
    about: Four have, and nothing else in track 4 is wrong.
    edits: [{edit: ecc, group: 2, count: 4, even: true}]
    fails: [iso5652:8.4.1:ecc]
  - name: ecc-even-one-group
    about: One has, as an error in track 4 would leave it too.
    edits: [{edit: ecc, group: 5, even: true}]
    warns: [iso5652:8.4.1:ecc]
    tier: required
  - name: auxiliary-crc-one-bit
    about: The auxiliary CRC is wrong in one bit.
    edits: [{edit: auxiliary-crc}]
    fails: [iso5652:8.4.2:auxiliary-crc]
  - name: auxiliary-crc-unmasked
    about: The auxiliary CRC lacks its mask.
    payload: [74]
    edits: [{edit: auxiliary-crc, xor: 0xBC}]
    fails: [iso5652:8.4.2:auxiliary-crc]
  - name: auxiliary-crc-even
    about: The auxiliary CRC is left with even parity.
    payload: [79]
    edits: [{edit: auxiliary-crc, even: true}]
    fails: [iso5652:8.4.2:auxiliary-crc]
  - name: auxiliary-crc-over-pads
    about: It covers the pads too. A block of 83 bytes with a wrong residual character has the same cells.
    payload: [{size: 80, fill: count}]
    edits: [{edit: auxiliary-crc, xor: 0x16}]
    fails: [iso5652:8.4.2:auxiliary-crc]
    warns: [iso5652:8.4.4:residual]
  - name: auxiliary-crc-after-crc
    about: The same, but the CRC covers the right auxiliary CRC, and so shows the length.
    payload: [{size: 80, fill: count}]
    edits: [{edit: auxiliary-crc, xor: 0x16}, {edit: crc, xor: 0x8B}]
    fails: [iso5652:8.4.2:auxiliary-crc]
  - name: auxiliary-crc-zeros
    about: It is wrong in a block of zeros, whose length the pads do not show.
    payload: [{size: 24, fill: 0}]
    edits: [{edit: auxiliary-crc, xor: 0x10}]
    fails: [iso5652:8.4.2:auxiliary-crc]
  - name: crc-odd-groups
    about: The CRC is wrong in one bit, in all six places.
    edits: [{edit: crc}]
    fails: [iso5652:8.4.3:crc]
  - name: crc-even-groups
    about: The CRC is wrong in one bit, in all five places.
    payload: [74]
    edits: [{edit: crc, xor: 0x80}]
    fails: [iso5652:8.4.3:crc]
  - name: crc-even-six-copies
    about: The CRC has even parity in all six places.
    edits: [{edit: crc, even: true}]
    fails: [iso5652:8.4.3:crc]
  - name: crc-even-five-copies
    about: It has in all five.
    payload: [74]
    edits: [{edit: crc, even: true}]
    fails: [iso5652:8.4.3:crc]
  - name: crc-long-block
    about: The CRC of a block with RESYNC bursts is inverted.
    payload: [2300]
    edits: [{edit: crc, xor: 0xFF}]
    fails: [iso5652:8.4.3:crc]
  - name: crc-and-mended-track
    about: The CRC is wrong, and a dropout in track 2 is corrected.
    edits: [{edit: crc, xor: 0x0C}, {edit: drop, tracks: [2], group: 4, rows: 20}]
    fails: [iso5652:8.4.3:crc]
  - name: residual-r1-less
    about: R1 is one too small.
    edits: [{edit: residual, xor: 0x20}]
    fails: [iso5652:8.4.4:residual]
  - name: residual-r1-seven
    about: R1 is 7.
    edits: [{edit: residual, xor: 0x80}]
    fails: [iso5652:8.4.4:residual]
  - name: residual-r2
    about: R2 is n mod 32.
    edits: [{edit: residual, xor: 0x1F}]
    fails: [iso5652:8.4.4:residual]
  - name: residual-one-byte-more
    about: The residual character is that of a block with one byte more, whose auxiliary CRC would be wrong.
    edits: [{edit: residual, xor: 0xFF}]
    fails: [iso5652:8.4.4:residual]
    warns: [iso5652:8.4.2:auxiliary-crc]
  - name: residual-even
    about: The residual character has even parity, as an error in track 4 would leave it too.
    edits: [{edit: residual, even: true}]
    warns: [iso5652:8.4.4:residual]
    tier: required
  - name: residual-zeros
    about: R1 is wrong in a block of zeros, whose length the pads do not show.
    payload: [{size: 24, fill: 0}]
    edits: [{edit: residual, xor: 0x40}]
    fails: [iso5652:8.4.4:residual]
  - name: code-0000
    about: The writer records 0000 as 10001.
    payload: [200]
    edits: [{edit: miscode, value: 0, cells: "10001"}]
    fails: [iso5652:9:code]
  - name: code-1001
    about: The writer records 1001 as 01100.
    payload: [200]
    edits: [{edit: miscode, value: 9, cells: "01100"}]
    fails: [iso5652:9:code]
  - name: code-1111
    about: The writer records 1111 as 10100.
    payload: [200]
    edits: [{edit: miscode, value: 15, cells: "10100"}]
    fails: [iso5652:9:code]
  - {name: exchanged-neighbours, about: Tracks 1 and 2 are in each other's place., edits: [{edit: exchange, tracks: [1, 2]}], fails: [iso5652:7.2:allocation]}
  - {name: exchanged-parity, about: Tracks 4 and 7 are in each other's place., edits: [{edit: exchange, tracks: [4, 7]}], fails: [iso5652:7.2:allocation]}
  - {name: exchanged-long, about: Tracks 5 and 9 are exchanged in a block of three stretches., payload: [2400], edits: [{edit: exchange, tracks: [5, 9]}], fails: [iso5652:7.2:allocation]}
  - {name: exchanged-probes, about: A capture has tracks 3 and 8 exchanged., container: tbin, payload: [80], edits: [{edit: exchange, tracks: [3, 8]}], warns: [iso5652:7.2:allocation], tier: may-refuse}
  - name: exchanged-in-rotation
    about: Tracks 1, 2 and 3 each hold the next one's codes.
    edits: [{edit: exchange, tracks: [1, 2]}, {edit: exchange, tracks: [2, 3]}]
    fails: [iso5652:7.2:allocation]
  - name: exchanged-edge-for-edge
    about: The tracks are numbered from the wrong edge.
    payload: [2400]
    edits:
      - {edit: exchange, tracks: [1, 9]}
      - {edit: exchange, tracks: [2, 8]}
      - {edit: exchange, tracks: [3, 7]}
      - {edit: exchange, tracks: [4, 6]}
    fails: [iso5652:7.2:allocation]
