# ISO/IEC 20062. Readings that the parties have agreed on, which then bind.
format: 1
standard: iso20062
defaults: {container: cells.zst, excerpt: true, payload: [3000], layout: {tracks: 4}}
parts:
  - &thr {payload: [], layout: {form: tape, from: {in: bod, nth: 2}, tracks: 6}}
  - &compressed {payload: [{size: 600, fill: 7}], layout: {compression: true}}
vectors:
  - name: packet-ecc-stated
    about: The packet ECC multiplies by x^8, as agreed.
    set: {packet-ecc: x8}
    edits: [{edit: packet, eighth: true}]
    passes: [iso20062:11.3.5:ecc]
    tier: alternative
    plain: stops
  - name: packet-ecc-not-as-stated
    about: The packet ECC multiplies by x^8, which is not what was agreed.
    set: {packet-ecc: x2}
    edits: [{edit: packet, eighth: true}]
    fails: [iso20062:11.3.5:ecc]
  - name: segment-ecc-stated
    about: The segment ECC multiplies by x^8, as agreed.
    set: {segment-ecc: x8}
    edits: [{edit: segment, eighth: true}]
    passes: [iso20062:11.2.6.1:row-ecc]
    tier: alternative
    plain: stops
  - name: segment-ecc-not-as-stated
    about: The segment ECC multiplies by x^8, which is not what was agreed.
    set: {segment-ecc: x2}
    edits: [{edit: segment, eighth: true}]
    fails: [iso20062:11.2.6.1:row-ecc]
  - name: special-ecc-stated
    about: S and P/Q are exchanged, as agreed.
    set: {special-ecc: exchanged}
    edits: [{edit: place, place: 1217, exchange: 1218}]
    passes: [iso20062:11.2.6.4:special-ecc]
    tier: alternative
    plain: stops
  - name: special-ecc-not-as-stated
    about: S and P/Q are exchanged, which is not what was agreed.
    set: {special-ecc: columns}
    edits: [{edit: place, place: 1217, exchange: 1218}]
    fails: [iso20062:11.2.6.4:special-ecc]
  - name: unused-packets-stated
    about: The unused packets enter the ECC as (E5), as agreed.
    set: {unused-packets: any}
    edits: [{edit: segment, unused: 0xE5}]
    tier: alternative
    plain: stops
  - name: unused-packets-not-as-stated
    about: The unused packets enter the ECC as (E5), which is not what was agreed.
    set: {unused-packets: zeros}
    edits: [{edit: segment, unused: 0xE5}]
    fails: [iso20062:11.2.6.1:row-ecc]
  - name: overhead-crc-stated
    about: Every overhead CRC is mirrored, as agreed.
    set: {overhead-crc: mirrored}
    edits: [{edit: overhead, crc: mirrored}]
    passes: [iso20062:11.2.4.1.1:crc]
    tier: alternative
    plain: stops
  - name: overhead-crc-not-as-stated
    about: Every overhead CRC is mirrored, which is not what was agreed.
    set: {overhead-crc: upright}
    edits: [{edit: overhead, crc: mirrored}]
    fails: [iso20062:11.2.4.1.1:crc]
  - name: key-crc-stated
    about: The main key CRC covers seven bytes, as agreed.
    set: {key-crc: 7}
    edits: [{edit: overhead, field: key, crc: wide}]
    passes: [iso20062:11.2.4.1.4:crc]
    tier: alternative
    plain: stops
  - name: key-crc-not-as-stated
    about: The main key CRC covers seven bytes, which is not what was agreed.
    set: {key-crc: 3}
    edits: [{edit: overhead, field: key, crc: wide}]
    fails: [iso20062:11.2.4.1.4:crc]
  - name: sync-cells-stated
    about: Every sync has 17 cells, as agreed.
    set: {sync-cells: 17}
    edits: [{edit: sync, form: long}]
    passes: [iso20062:11.5:sync]
    tier: alternative
    plain: stops
  - name: sync-cells-not-as-stated
    about: Every sync has 17 cells, which is not what was agreed.
    set: {sync-cells: 16}
    edits: [{edit: sync, form: long}]
    fails: [iso20062:11.5:sync]
  - name: thr-byte-order-stated
    about: The numbers of the THR stand low byte first, as agreed.
    set: {thr-byte-order: low-first}
    <<: *thr
    edits: [{edit: system, of: thr, low-first: true}]
    passes: [iso20062:15.3:fields]
    tier: alternative
  - name: thr-byte-order-not-as-stated
    about: The numbers of the THR stand low byte first, which is not what was agreed.
    set: {thr-byte-order: high-first}
    <<: *thr
    edits: [{edit: system, of: thr, low-first: true}]
    fails: [iso20062:15.3:fields]
  - name: aldc-history-stated
    about: The ALDC history has 1024 bytes, as agreed.
    set: {aldc-history: 1024}
    <<: *compressed
    edits: [{edit: set, history: 1024}]
    passes: [iso20062:11.2.1:compression]
    tier: alternative
    plain: stops
  - name: aldc-history-not-as-stated
    about: The ALDC history has 1024 bytes, which is not what was agreed.
    set: {aldc-history: 512}
    <<: *compressed
    edits: [{edit: set, history: 1024}]
    fails: [iso20062:11.2.1:compression]
  - name: aldc-history-other-than-stated
    about: The ALDC history has 2048 bytes, where 1024 were agreed.
    set: {aldc-history: 1024}
    <<: *compressed
    edits: [{edit: set, history: 2048}]
    fails: [iso20062:11.2.1:compression]
  - name: readings-not-as-stated
    about: The recording follows our readings, where their rivals were agreed.
    set: {packet-ecc: x8, segment-ecc: x8, special-ecc: exchanged, overhead-crc: mirrored, key-crc: 7,
      sync-cells: 17, thr-byte-order: low-first}
    <<: *thr
    fails: [iso20062:11.3.5:ecc, iso20062:11.2.6.1:row-ecc, iso20062:11.2.6.4:special-ecc,
      iso20062:11.2.4.1.1:crc, iso20062:11.2.4.1.4:crc, iso20062:11.5:sync, iso20062:15.3:fields]
