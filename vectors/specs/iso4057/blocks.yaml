# What a block is made of: 8.4, 8.6, 8.8, 8.9, 8.11 and 8.12.
format: 1
standard: iso4057
defaults:
  container: cells
  payload: [80, mark, 40]
vectors:
  - name: preamble-short
    about: The preamble has 14 ZEROs.
    edits: [{edit: replace, block: 1, part: preamble, bits: "000000000000001"}]
    fails: [iso4057:8.11.1:preamble]
  - name: preamble-long
    about: The preamble has 16 ZEROs.
    edits: [{edit: replace, block: 3, part: preamble, bits: "00000000000000001"}]
    fails: [iso4057:8.11.1:preamble]
  - name: preamble-byte-long
    about: The preamble has 23 ZEROs.
    container: vcd
    edits: [{edit: replace, block: 1, part: preamble, bits: "000000000000000000000001"}]
    fails: [iso4057:8.11.1:preamble]
  - name: preamble-early-one
    about: The eighth bit of the preamble is a ONE.
    edits: [{edit: flip, block: 1, part: preamble, bit: 8}]
    fails: [iso4057:8.11.1:preamble]
  - name: preamble-starts-with-one
    about: The first bit of the preamble is a ONE.
    edits: [{edit: flip, block: 3, part: preamble, bit: 1}]
    fails: [iso4057:8.11.1:preamble]
  - name: preamble-no-one
    about: A control block's preamble is 16 ZEROs.
    edits: [{edit: flip, block: 2, part: preamble, bit: 16}]
    fails: [iso4057:8.11.1:preamble]
    condition: damaged
  - name: preamble-missing
    about: A block has no preamble.
    edits: [{edit: replace, block: 3, part: preamble, bits: "-"}]
    fails: [iso4057:8.11.1:preamble]
    warns: [image:data:suspect]
    condition: suspect
  - name: preamble-short-excerpt
    about: An excerpt's first block has a short preamble, and is whole otherwise.
    excerpt: true
    edits: [{edit: replace, block: 1, part: preamble, bits: "0000000000001"}]
    fails: [iso4057:8.11.1:preamble]
  - name: preamble-other-format
    about: Every block is phase encoded, but has no preamble, postamble or CRC.
    payload: [80, 40]
    edits:
      - {edit: replace, part: preamble, bits: "-"}
      - {edit: replace, part: crc, bits: "-"}
      - {edit: replace, part: postamble, bits: "-"}
    fails: [iso4057:8.11.1:preamble]
  - name: postamble-short
    about: The postamble has 14 ZEROs.
    edits: [{edit: replace, block: 1, part: postamble, bits: "100000000000000"}]
    fails: [iso4057:8.11.2:postamble]
  - name: postamble-long
    about: The postamble has 16 ZEROs.
    container: vcd
    edits: [{edit: replace, block: 3, part: postamble, bits: "10000000000000000"}]
    fails: [iso4057:8.11.2:postamble]
  - name: postamble-late-one
    about: The ninth bit of the postamble is a ONE.
    edits: [{edit: flip, block: 1, part: postamble, bit: 9}]
    fails: [iso4057:8.11.2:postamble]
  - name: postamble-ends-with-one
    about: The last bit of the postamble is a ONE.
    edits: [{edit: flip, block: 2, part: postamble, bit: 16}]
    fails: [iso4057:8.11.2:postamble]
  - name: postamble-no-one
    about: The postamble is 16 ZEROs.
    edits: [{edit: flip, block: 3, part: postamble, bit: 1}]
    fails: [iso4057:8.11.2:postamble]
  - name: postamble-missing
    about: A block has no postamble.
    edits: [{edit: replace, block: 1, part: postamble, bits: "-"}]
    fails: [iso4057:8.11.2:postamble]
  - name: postamble-missing-zeros
    about: A block of ZEROs has no postamble, so nothing tells its length.
    payload: [{size: 16, fill: 0}, 40]
    edits: [{edit: replace, block: 1, part: postamble, bits: "-"}]
    fails: [iso4057:8.11.2:postamble]
  - name: crc-first-bit
    about: The first bit of a CRC is wrong.
    edits: [{edit: flip, block: 1, part: crc, bit: 1}]
    fails: [iso4057:8.12:crc]
  - name: crc-data-bit
    about: A data bit differs from what the CRC was made of.
    container: wav
    edits: [{edit: flip, block: 3, part: data, bit: -1}]
    fails: [iso4057:8.12:crc]
    quick: true
  - name: crc-data-overwritten
    about: Eight data bits are the opposite of what the CRC was made of.
    edits: [{edit: flip, block: 1, part: data, bit: 9, count: 8}]
    fails: [iso4057:8.12:crc]
  - name: crc-missing
    about: A data block has no CRC.
    edits: [{edit: replace, block: 1, part: crc, bits: "-"}]
    fails: [iso4057:8.12:crc]
  - name: crc-all-wrong
    about: Every CRC is wrong, and no convention explains it.
    edits: [{edit: flip, block: 1, part: crc, bit: 3}, {edit: flip, block: 3, part: crc, bit: 9}]
    fails: [iso4057:8.12:crc]
  - name: crc-one-inverted
    about: The first CRC is inverted, as another convention has it, but the next is not.
    edits: [{edit: flip, block: 1, part: crc, bit: 1, count: 16}]
    fails: [iso4057:8.12:crc]
  - name: crc-two-conventions
    about: Two blocks follow two other conventions.
    edits: [{edit: convention, block: 1, crc: modbus}, {edit: convention, block: 3, crc: usb}]
    fails: [iso4057:8.12:crc]
  - name: crc-start-ones
    about: Every CRC starts from FFFF, which the clause does not forbid.
    layout: {crc: modbus}
    warns: [iso4057:8.12:crc]
    tier: alternative
  - name: crc-stated
    about: Every CRC starts from FFFF, as the parties have agreed.
    set: {crc: modbus}
    layout: {crc: modbus}
    passes: [iso4057:8.12:crc]
    tier: alternative
    plain: stops
  - name: crc-not-as-stated
    about: Every CRC starts from FFFF, where the parties have agreed on 0.
    set: {crc: arc}
    layout: {crc: modbus}
    fails: [iso4057:8.12:crc]
  - name: crc-with-preamble
    about: Every CRC takes in the preamble.
    layout: {crc: arc-preamble}
    warns: [iso4057:8.12:crc]
    tier: alternative
  - name: crc-swapped
    about: Every CRC has its bytes swapped; that of a block of ZEROs cannot tell.
    payload: [{size: 6, fill: 0}, 80]
    layout: {crc: arc-swapped}
    warns: [iso4057:8.12:crc]
    tier: alternative
  - name: crc-start-ones-one-wrong
    about: The CRCs start from FFFF, and one is wrong even so.
    payload: [20, 30, 40]
    layout: {crc: modbus}
    edits: [{edit: flip, block: 1, part: crc, bit: 5}]
    fails: [iso4057:8.12:crc]
  - name: length-limits
    about: Blocks of 6 and of 2048 bytes.
    payload: [6, 2048]
    passes: [iso4057:8.8:length]
  - name: length-5
    about: A block of 5 bytes.
    payload: [80, 5]
    fails: [iso4057:8.8:length]
  - name: length-1
    about: A block of 1 byte is no control block.
    payload: [{size: 1, fill: 0}, 80]
    fails: [iso4057:8.8:length]
  - name: length-2049
    about: A block of 2049 bytes.
    payload: [2049, 80]
    fails: [iso4057:8.8:length]
  - name: length-40000
    about: A block far too long to keep.
    payload: [40000, 80]
    fails: [iso4057:8.8:length]
  - name: length-5-image
    about: An image with a record of 5 bytes.
    container: tap
    payload: [80, mark, 5]
    fails: [iso4057:8.8:length]
  - name: length-2049-image
    about: An image with a record of 2049 bytes.
    container: aws
    payload: [2049]
    fails: [iso4057:8.8:length]
  - name: control-first-bit
    about: The first bit of a control block's bytes is a ONE.
    edits: [{edit: flip, block: 2, part: data, bit: 1}]
    fails: [iso4057:8.9:control-block]
  - name: control-all-ones
    about: Both bytes of a control block are FF.
    container: vcd
    edits: [{edit: flip, block: 2, part: data, bit: 1, count: 16}]
    fails: [iso4057:8.9:control-block]
  - name: control-one-byte
    about: A control block has one byte.
    edits: [{edit: replace, block: 2, part: data, bits: "00000000"}]
    fails: [iso4057:8.9:control-block]
  - name: control-17-bits
    about: A control block has 17 ZEROs.
    edits: [{edit: append, block: 2, part: data, bits: "0"}]
    fails: [iso4057:8.9:control-block]
  - name: bytes-one-bit-over
    about: A bit lies between the data and the CRC.
    edits: [{edit: append, block: 1, part: data, bits: "1"}]
    fails: [iso4057:8.4:whole-bytes]
  - name: bytes-one-bit-short
    about: The CRC has 15 bits.
    edits: [{edit: replace, block: 3, part: crc, bits: "010011010010110"}]
    fails: [iso4057:8.4:whole-bytes]
  - name: bytes-half-byte-over
    about: Four bits follow the CRC.
    container: vcd
    edits: [{edit: append, block: 3, part: crc, bits: "0110"}]
    fails: [iso4057:8.4:whole-bytes]
  - name: seven-bit-good
    about: 7-bit characters, up to the highest.
    set: {code: 7-bit}
    payload: [{hex: "00207F41427F"}, mark]
    passes: [iso4057:8.6.1:seven-bit]
  - name: seven-bit-first
    about: The first character has a ONE in position 8.
    set: {code: 7-bit}
    payload: [{hex: "804142434445"}]
    fails: [iso4057:8.6.1:seven-bit]
  - name: seven-bit-last
    about: The last character has a ONE in position 8.
    container: vcd
    set: {code: 7-bit}
    payload: [{hex: "4142434445C6"}]
    fails: [iso4057:8.6.1:seven-bit]
  - name: seven-bit-image
    about: An image with such a character.
    container: tap
    set: {code: 7-bit}
    payload: [{hex: "4142FF434445"}]
    fails: [iso4057:8.6.1:seven-bit]
