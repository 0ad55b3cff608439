# Gaps (8.10), and where the blocks lie (8.1, 8.3, 8.13).
format: 1
standard: iso4057
defaults:
  container: cells
  payload: [20, mark, 40]
vectors:
  - name: gap-shortest
    about: Gaps of 30.5 mm and of 1.2 in.
    edits: [{edit: gap, block: 2, mm: 30.5}, {edit: gap, block: 3, mm: 30.48}]
    passes: [iso4057:8.10.2:gap]
  - name: gap-longest
    about: Gaps of 1219 mm and of 48 in.
    edits: [{edit: gap, block: 2, mm: 1219}, {edit: gap, block: 3, mm: 1219.2}]
    passes: [iso4057:8.10.2:gap]
  - name: gap-short
    about: A gap of 30.4 mm before a control block.
    edits: [{edit: gap, block: 2, mm: 30.4}]
    fails: [iso4057:8.10.2:gap]
  - name: gap-tiny
    about: Two blocks only 1 mm apart are still two.
    edits: [{edit: gap, block: 3, mm: 1}]
    fails: [iso4057:8.10.2:gap]
  - name: gap-long
    about: A gap of 1220 mm.
    edits: [{edit: gap, block: 3, mm: 1220}]
    fails: [iso4057:8.10.2:gap]
  - name: gap-not-yet-end
    about: A gap of 1980 mm does not end the data.
    edits: [{edit: gap, block: 2, mm: 1980}]
    fails: [iso4057:8.10.2:gap]
  - name: gap-ends-data
    about: After a gap of 1982 mm, a faulty block is neither read nor judged.
    edits: [{edit: gap, block: 3, mm: 1982}, {edit: flip, block: 3, part: crc, bit: 1}]
    passes: [iso4057:8.10.2:gap, iso4057:8.12:crc]
    warns: [image:data:suspect]
    condition: suspect
    tier: required
  - name: gap-ends-one-track
    about: The end of data on one track leaves the next alone.
    container: vcd
    set: {speed-ips: 30}
    edits: [{edit: gap, block: 2, mm: 2500}, {edit: track, block: 3, track: 2}]
    warns: [image:data:suspect]
    condition: suspect
    tier: required
  - name: gap-short-capture
    about: A gap of 29 mm in a capture of known speed.
    container: vcd
    set: {speed-ips: 30}
    edits: [{edit: gap, block: 3, mm: 29}]
    fails: [iso4057:8.10.2:gap]
  - name: gap-short-unknown-speed
    about: The same gap is not judged without the speed.
    tier: recommended
    container: vcd
    edits: [{edit: gap, block: 3, mm: 29}]
  - name: gap-fast-drive
    about: A drive 2 % too fast makes a good gap seem short.
    container: vcd
    set: {speed-ips: 30}
    layout: {speed-ips: 30.6}
    edits: [{edit: gap, block: 3, mm: 30.6}]
    warns: [iso4057:8.10.2:gap]
    tier: required
  - name: gap-end-in-doubt
    about: A gap of 1970 mm among dense blocks could be one that ends the data, in a drive 2 % too fast.
    container: vcd
    set: {speed-ips: 30}
    edits: [{edit: density, spacing: 98}, {edit: gap, block: 3, mm: 1970}]
    warns: [iso4057:8.10.2:gap]
    tier: may-refuse
  - name: gap-end-in-bits
    about: Among dense blocks, a gap of 1942 mm is as many bits as 1981.6 mm, so it may end the data.
    container: vcd
    set: {speed-ips: 30}
    edits: [{edit: density, spacing: 98}, {edit: gap, block: 3, mm: 1942}]
    warns: [iso4057:8.10.2:gap]
    tier: may-refuse
  - name: gap-not-end-in-bits
    about: Among dense blocks, a gap of 1941 mm is as many bits as 1980.6 mm, so it is only too long.
    container: vcd
    set: {speed-ips: 30}
    edits: [{edit: density, spacing: 98}, {edit: gap, block: 3, mm: 1941}]
    fails: [iso4057:8.10.2:gap]
  - name: initial-gap-least
    about: The first block is 152 mm after the LP marker.
    edits: [{edit: gap, block: 1, mm: 152}]
    passes: [iso4057:8.10.3:initial-gap]
  - name: initial-gap-long
    about: An initial gap has no maximum.
    edits: [{edit: gap, block: 1, mm: 3000}]
    passes: [iso4057:8.10.3:initial-gap]
  - name: initial-gap-short
    about: The first block is 151.9 mm after the marker.
    edits: [{edit: gap, block: 1, mm: 151.9}]
    fails: [iso4057:8.10.3:initial-gap]
  - name: initial-gap-negative
    about: The first block starts before the marker.
    edits: [{edit: gap, block: 1, mm: -20}]
    fails: [iso4057:8.10.3:initial-gap]
  - name: initial-gap-track-2
    about: The initial gap of the second track is short.
    edits: [{edit: track, block: 3, track: 2}, {edit: gap, block: 3, mm: 100}]
    fails: [iso4057:8.10.3:initial-gap]
  - name: clearance-least
    about: Spurious transitions 2.3 mm after one block and before another.
    edits:
      - {edit: strays-after, block: 1, mm: 2.3, count: 2}
      - {edit: strays-before, block: 3, mm: 2.3, count: 2}
    passes: [iso4057:8.10.1:clearance, iso4057:8.10.1:burst]
  - name: clearance-after
    about: Spurious transitions 2.2 mm after a block.
    edits: [{edit: strays-after, block: 1, mm: 2.2, count: 2}]
    fails: [iso4057:8.10.1:clearance]
  - name: clearance-before
    about: A spurious transition 0.1 mm before the first block.
    edits: [{edit: strays-before, block: 1, mm: 0.1}]
    fails: [iso4057:8.10.1:clearance]
  - name: clearance-capture
    about: Spurious transitions 1 mm after the last block of a capture.
    container: vcd
    set: {speed-ips: 30}
    edits: [{edit: strays-after, block: 3, mm: 1, count: 4}]
    fails: [iso4057:8.10.1:clearance]
  - name: burst-seven
    about: A burst of seven does not split a gap, nor turn its polarity.
    container: vcd
    set: {speed-ips: 30}
    edits: [{edit: strays-after, block: 1, mm: 15, count: 7}]
    passes: [iso4057:8.10.1:burst, iso4057:8.10.2:gap, iso4057:7.1.1:same-polarity]
    quick: true
  - name: burst-seven-loose
    about: Seven transitions 20 bits apart are one burst.
    edits: [{edit: strays-after, block: 2, mm: 9, count: 7, windows-apart: 40}]
    passes: [iso4057:8.10.1:burst]
  - name: burst-eight
    about: A burst of eight.
    edits: [{edit: strays-after, block: 1, mm: 15, count: 8}]
    fails: [iso4057:8.10.1:burst]
    warns: [image:data:suspect]
    condition: suspect
  - name: burst-sixty
    about: A burst of sixty is no block.
    container: vcd
    edits: [{edit: strays-after, block: 1, mm: 15, count: 60}]
    fails: [iso4057:8.10.1:burst]
    warns: [image:data:suspect]
    condition: suspect
  - name: burst-two-hundred
    about: A burst of 200 is no block, and costs no data.
    edits: [{edit: strays-after, block: 1, mm: 15, count: 200}]
    fails: [iso4057:8.10.1:burst]
    passes: [iso4057:8.10.2:gap, iso4057:8.11.1:preamble]
    warns: [image:data:suspect]
    condition: suspect
  - name: burst-tone-long-gap
    about: A steady burst of 2000 has room to be what is left of a block.
    container: vcd
    set: {speed-ips: 30}
    edits: [{edit: gap, block: 2, mm: 200}, {edit: strays-after, block: 1, mm: 90, count: 2000, windows-apart: 1}]
    fails: [iso4057:8.10.1:burst]
    passes: [iso4057:8.10.2:gap]
  - name: burst-long-initial-gap
    about: A burst of 300 lies before the first block.
    edits: [{edit: strays-before, block: 1, mm: 50, count: 300}]
    fails: [iso4057:8.10.1:burst]
    passes: [iso4057:8.10.3:initial-gap]
  - name: burst-of-bits
    about: Bits with no preamble, postamble or CRC lie where a first block could.
    edits:
      - {edit: replace, block: 1, part: preamble, bits: "-"}
      - {edit: replace, block: 1, part: crc, bits: "-"}
      - {edit: replace, block: 1, part: postamble, bits: "-"}
    fails: [iso4057:8.10.1:burst]
  - name: burst-loosest
    about: Two transitions 144.5 bits apart are one burst.
    edits: [{edit: strays-after, block: 2, mm: 9, count: 2, windows-apart: 289}]
    passes: [iso4057:8.10.1:burst]
  - name: burst-too-loose
    about: Two transitions 145.5 bits apart are two.
    edits: [{edit: strays-after, block: 2, mm: 9, count: 2, windows-apart: 291}]
    fails: [iso4057:8.10.1:burst]
    warns: [image:data:suspect]
    condition: suspect
  - name: burst-two
    about: Two bursts of two.
    edits:
      - {edit: strays-after, block: 2, mm: 8, count: 2}
      - {edit: strays-before, block: 3, mm: 8, count: 2}
    fails: [iso4057:8.10.1:burst]
  - name: burst-initial-gap
    about: A burst of eight in the initial gap.
    edits: [{edit: strays-before, block: 1, mm: 50, count: 8}]
    fails: [iso4057:8.10.1:burst]
  - name: burst-faint
    about: Ten pulses of 8 % are no transitions.
    container: wav
    set: {speed-ips: 30, reference-amplitude: 0.5}
    edits: [{edit: strays-after, block: 1, mm: 15, count: 10, gain: 0.08}]
    passes: [iso4057:8.10.1:burst]
  - name: burst-beside-hole
    about: A hole elsewhere in the gap does not excuse a burst of eight.
    container: vcd
    edits: [{edit: strays-after, block: 1, mm: 8, count: 8}, {edit: hole, block: 2, from-mm: -10, mm: 2}]
    fails: [iso4057:8.10.1:burst]
    warns: [image:data:suspect]
    condition: suspect
  - name: burst-faint-and-strong
    about: Faint pulses that cannot be judged do not excuse a burst of eight.
    container: wav
    layout: {samples-per-bit: 16}
    edits: [{edit: strays-after, block: 1, mm: 8, count: 8}, {edit: strays-after, block: 1, mm: 9, count: 2, gain: 0.2}]
    fails: [iso4057:8.10.1:burst]
    warns: [image:data:suspect]
    condition: suspect
  - name: burst-faint-counted
    about: Ten pulses of 15 % count as transitions.
    container: wav
    set: {speed-ips: 30, reference-amplitude: 0.5}
    edits: [{edit: strays-after, block: 1, mm: 15, count: 10, gain: 0.15}]
    fails: [iso4057:8.10.1:burst]
  - name: residual-most
    about: Pulses of 9.8 % next to a block.
    container: wav
    set: {speed-ips: 30, reference-amplitude: 0.5}
    edits: [{edit: strays-after, block: 1, mm: 1, count: 2, gain: 0.098}]
    passes: [iso4057:8.10.1:residual]
  - name: residual-after
    about: Pulses of 14 % after a block.
    container: wav
    set: {speed-ips: 30, reference-amplitude: 0.5}
    edits: [{edit: strays-after, block: 1, mm: 1, count: 2, gain: 0.14}]
    fails: [iso4057:8.10.1:residual]
  - name: residual-before
    about: Pulses of 25 % before a block.
    container: wav
    set: {speed-ips: 30, reference-amplitude: 0.5}
    edits: [{edit: strays-before, block: 3, mm: 2, count: 2, gain: 0.25}]
    fails: [iso4057:8.10.1:residual]
  - name: residual-edge-signal
    about: A faint pulse that adjoins a block is its own edge signal.
    container: wav
    set: {speed-ips: 30, reference-amplitude: 0.5}
    edits: [{edit: strays-after, block: 3, mm: 0.02, gain: 0.2}]
    passes: [iso4057:8.10.1:residual]
  - name: residual-no-reference
    about: Faint pulses are not judged without the reference amplitude.
    tier: recommended
    container: wav
    set: {speed-ips: 30}
    edits: [{edit: strays-after, block: 1, mm: 1, count: 2, gain: 0.2}]
  - name: far-end-most
    about: The last block ends 914 mm past the EW marker.
    payload: [mark]
    set: {early-warning-m: 91.4}
    edits: [{edit: gap, block: 1, mm: 92313.2459}]
    passes: [iso4057:8.13:far-end]
  - name: far-end-inches
    about: It ends 36 in past it.
    payload: [mark]
    set: {early-warning-m: 91.4}
    edits: [{edit: gap, block: 1, mm: 92313.6459}]
    passes: [iso4057:8.13:far-end]
  - name: far-end-past
    about: It ends 915 mm past it.
    payload: [mark]
    set: {early-warning-m: 91.4}
    edits: [{edit: gap, block: 1, mm: 92314.2459}]
    fails: [iso4057:8.13:far-end]
  - name: far-end-long-tape
    about: The same position is good on a long tape.
    payload: [mark]
    set: {early-warning-m: 137.2}
    edits: [{edit: gap, block: 1, mm: 92314.2459}]
    passes: [iso4057:8.13:far-end]
  - name: far-end-any-tape
    about: A block lies past the end of the longest tape.
    edits: [{edit: gap, block: 1, mm: 143000}]
    fails: [iso4057:8.13:far-end]
  - name: far-end-longest-tape
    about: A block ends 915 mm past where the longest tape has its EW marker.
    payload: [mark]
    edits: [{edit: gap, block: 1, mm: 142714.2459}]
    fails: [iso4057:8.13:far-end]
  - name: track-4
    about: Tracks 1 and 4 are recorded.
    edits: [{edit: track, block: 3, track: 4}]
    passes: [iso4057:8.1:tracks, iso4057:8.3:track-1]
  - name: track-5
    about: A block lies on track 5.
    edits: [{edit: track, block: 3, track: 5}]
    fails: [iso4057:8.1:tracks]
  - name: track-0
    about: An excerpt lies on track 0.
    excerpt: true
    edits: [{edit: track, block: 1, track: 0}]
    fails: [iso4057:8.1:tracks]
  - name: track-1-blank
    about: Only track 2 is recorded.
    edits: [{edit: track, block: 1, track: 2}]
    fails: [iso4057:8.3:track-1]
  - name: track-1-blank-two-others
    about: Only tracks 3 and 4 are recorded.
    edits: [{edit: track, block: 1, track: 3}, {edit: track, block: 3, track: 4}]
    fails: [iso4057:8.3:track-1]
  - name: track-1-not-in-excerpt
    about: An excerpt of track 2 says nothing of track 1.
    excerpt: true
    edits: [{edit: track, block: 1, track: 2}]
    passes: [iso4057:8.1:tracks]
