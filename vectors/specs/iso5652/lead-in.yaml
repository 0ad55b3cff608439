# The ID burst, the ARA area and their gaps: 12.1 to 12.4. Positions count from the BOT marker.
format: 1
standard: iso5652
defaults: {container: cells, excerpt: false, payload: [80, mark, mark]}
vectors:
  - name: whole-tape
    about: A whole tape with blocks of several sizes.
    payload: [18, 80, 1106, 1113, mark, 8192, mark, mark]
    passes: [iso5652:5.1:method, iso5652:5.2:density, iso5652:12.1:pattern, iso5652:12.1:density,
             iso5652:12.1:start, iso5652:12.1:end, iso5652:12.2:gap, iso5652:12.2:erased,
             iso5652:12.3:area, iso5652:12.3.1:pattern, iso5652:12.3.1:start, iso5652:12.3.1:end,
             iso5652:12.3.1:length, iso5652:12.3.2:pattern, iso5652:12.3.2:length,
             iso5652:12.3.2:error-free, iso5652:12.4:gap, iso5652:12.4:erased]
  - name: whole-tape-no-datum
    about: A whole tape whose positions do not count from the BOT marker.
    layout: {datum: false, id-start-mm: 0, id-end-mm: 90, ara-level-start-mm: 150, ara-level-end-mm: 350}
    passes: [iso5652:12.2:gap, iso5652:12.3.1:length]
  - name: excerpt-from-ara
    about: An excerpt starts inside the ARA level burst.
    excerpt: true
    layout: {lead-in: true, id-start-mm: 50, ara-level-start-mm: 250}
    passes: [iso5652:12.3.1:end, iso5652:12.4:gap]
  - name: id-missing
    about: There is no ID burst.
    layout: {id-start-mm: 50}
    fails: [iso5652:12.1:pattern]
  - name: id-track-4
    about: The ID burst is in track 4.
    edits:
      - {edit: drop, burst: id, rows: rest}
      - {edit: write, burst: id, tracks: [4], rows: rest, cells: "100"}
    fails: [iso5652:12.1:pattern]
  - name: id-two-tracks
    about: Track 7 has it too.
    edits: [{edit: write, burst: id, tracks: [7], rows: rest, cells: "100"}]
    fails: [iso5652:12.1:pattern]
  - name: id-all-tracks
    about: All tracks have it.
    edits: [{edit: write, burst: id, rows: rest, cells: "100"}]
    fails: [iso5652:12.1:pattern]
  - name: id-uneven
    about: Its pattern is 110000, which has the right density.
    edits: [{edit: write, burst: id, tracks: [6], rows: rest, cells: "110000"}]
    fails: [iso5652:12.1:pattern]
  - name: id-extra-pulse
    about: Track 1 has a transition beside it.
    edits: [{edit: flip, burst: id, tracks: [1], row: 9000}]
    fails: [iso5652:12.1:pattern]
  - name: id-dropout
    about: It drops out for 8 mm.
    edits: [{edit: drop, burst: id, row: 3000, rows: 2900}]
    passes: [iso5652:12.1:pattern, iso5652:12.1:density]
    tier: recommended
  - name: id-density-least
    about: The ID burst has 107.0 ftpmm.
    edits: [{edit: stretch, burst: id, row-percent: 10.89}]
    passes: [iso5652:12.1:density]
  - name: id-density-most
    about: It has 131.0 ftpmm.
    edits: [{edit: stretch, burst: id, row-percent: -9.41}]
    passes: [iso5652:12.1:density]
  - name: id-density-low
    about: It has 106.9 ftpmm.
    edits: [{edit: stretch, burst: id, row-percent: 11}]
    fails: [iso5652:12.1:density]
  - name: id-density-high
    about: It has 131.1 ftpmm.
    edits: [{edit: stretch, burst: id, row-percent: -9.5}]
    fails: [iso5652:12.1:density]
  - name: id-density-1010
    about: Its pattern is 1010.
    edits: [{edit: write, burst: id, tracks: [6], rows: rest, cells: "10"}]
    fails: [iso5652:12.1:density]
  - name: id-density-1000
    about: Its pattern is 1000.
    edits: [{edit: write, burst: id, tracks: [6], rows: rest, cells: "1000"}]
    fails: [iso5652:12.1:density]
  - name: id-start-latest
    about: The ID burst starts 43 mm before the end of a 28 mm marker.
    layout: {id-start-mm: -15}
    set: {bot-marker-mm: 28}
    passes: [iso5652:12.1:start]
  - name: id-start-late
    about: It starts 42.9 mm before.
    layout: {id-start-mm: -14.9}
    set: {bot-marker-mm: 28}
    fails: [iso5652:12.1:start]
  - name: id-start-at-marker
    about: It starts at the marker.
    layout: {id-start-mm: 0}
    set: {bot-marker-mm: 28}
    fails: [iso5652:12.1:start]
  - name: id-start-any-marker
    about: It is 40 mm long, so it starts too late for any marker.
    layout: {id-start-mm: 10}
    fails: [iso5652:12.1:start]
  - name: id-start-some-markers
    about: It starts early enough only for a marker of 28 mm or more.
    layout: {id-start-mm: -15}
    warns: [iso5652:12.1:start]
    tier: required
  - name: id-end-earliest
    about: The ID burst ends just past a 28 mm marker.
    layout: {id-end-mm: 28.02}
    set: {bot-marker-mm: 28}
    passes: [iso5652:12.1:end]
  - name: id-end-early
    about: It ends just short of that.
    layout: {id-end-mm: 27.98}
    set: {bot-marker-mm: 28}
    fails: [iso5652:12.1:end]
  - name: id-end-any-marker
    about: It ends at 22.8 mm, short of the end of any marker.
    layout: {id-end-mm: 22.8}
    fails: [iso5652:12.1:end]
  - name: id-end-before-marker
    about: It ends before the marker starts.
    layout: {id-start-mm: -60, id-end-mm: -5}
    fails: [iso5652:12.1:end]
  - name: id-end-some-markers
    about: It ends at 30 mm, which is past only some markers.
    layout: {id-end-mm: 30}
    warns: [iso5652:12.1:end]
    tier: required
  - {name: id-end-shortest-marker, about: It ends just short of the shortest marker., layout: {id-end-mm: 22.85}, fails: [iso5652:12.1:end]}
  - {name: id-end-on-shortest-marker, about: It ends within three rows of that marker's end., layout: {id-end-mm: 22.856}, warns: [iso5652:12.1:end], tier: required}
  - {name: id-end-longest-marker, about: It ends just short of the longest marker., layout: {id-end-mm: 32.98}, warns: [iso5652:12.1:end], tier: required}
  - {name: id-end-past-every-marker, about: It ends just past that., layout: {id-end-mm: 33.02}, passes: [iso5652:12.1:end]}
  - name: g1-none
    about: There is no gap G1.
    layout: {id-end-mm: 73}
    passes: [iso5652:12.2:gap]
  - name: g1-most
    about: G1 is 86.36 mm. Without a datum nothing else limits it.
    layout: {datum: false, ara-level-start-mm: 136.35, ara-level-end-mm: 300}
    passes: [iso5652:12.2:gap]
  - name: g1-long
    about: G1 is 86.4 mm.
    layout: {datum: false, ara-level-start-mm: 136.4, ara-level-end-mm: 300}
    fails: [iso5652:12.2:gap]
  - name: g1-very-long
    about: G1 is 200 mm.
    layout: {datum: false, ara-level-start-mm: 250, ara-level-end-mm: 400}
    fails: [iso5652:12.2:gap]
  - name: g1-long-early-id
    about: G1 is 89 mm, because the ID burst ends at 20 mm.
    layout: {id-end-mm: 20, ara-level-start-mm: 109}
    fails: [iso5652:12.2:gap]
    warns: [iso5652:12.1:end]
  - name: g1-long-short-marker
    about: G1 is 89 mm, after a marker of 15 mm.
    layout: {id-end-mm: 20, ara-level-start-mm: 109}
    set: {bot-marker-mm: 15}
    fails: [iso5652:12.2:gap]
  - name: g1-pulse
    about: There is one transition in G1.
    edits: [{edit: noise, burst: id, tracks: [6], cells: "1"}]
    fails: [iso5652:12.2:erased]
  - name: g1-noise-one-track
    about: Track 2 has noise in G1.
    edits: [{edit: noise, burst: id, tracks: [2], rows: 300}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: g1-noise-all-tracks
    about: All tracks have noise in G1.
    edits: [{edit: noise, burst: id, rows: 100}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: g2-pulse
    about: There is one transition in G2.
    edits: [{edit: noise, burst: ara-id, tracks: [6], cells: "1"}]
    fails: [iso5652:12.4:erased]
  - name: g2-noise-one-track
    about: Track 2 has noise in G2.
    edits: [{edit: noise, burst: ara-id, tracks: [2], rows: 300}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: g2-noise-all-tracks
    about: All tracks have noise in G2.
    edits: [{edit: noise, burst: ara-id, rows: 100}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: ara-parted
    about: There are 3 mm of erased tape between the two bursts.
    edits: [{edit: slip, burst: ara-id, row: 1, by: 1000}]
    warns: [iso5652:12.3:area]
    condition: corrected
    tier: may-refuse
  - name: ara-just-parted
    about: There are 1.07 mm.
    edits: [{edit: slip, burst: ara-id, row: 1, by: 380}]
    warns: [iso5652:12.3:area]
    condition: corrected
    tier: may-refuse
  - name: ara-parted-by-gap
    about: There are 7.11 mm, which is a gap.
    edits: [{edit: slip, burst: ara-id, row: 1, by: 2531}]
    fails: [iso5652:12.3:area]
  - name: ara-parted-nearly-by-gap
    about: A dropout takes 7.08 mm where they meet, and leaves both too short.
    layout: {id-end-mm: 35, ara-level-start-mm: 109, ara-level-end-mm: 243, ara-id-mm: 41}
    edits: [{edit: drop, burst: ara-level, row: -1260, rows: rest}, {edit: drop, burst: ara-id, rows: 1260}]
    warns: [iso5652:12.3:area]
    condition: corrected
    tier: may-refuse
  - name: ara-parted-and-short
    about: A dropout of 3 mm there cannot account for an ARA ID burst of 36 mm.
    layout: {ara-id-mm: 39}
    edits: [{edit: drop, burst: ara-id, rows: 1068}]
    fails: [iso5652:12.3.2:length]
    warns: [iso5652:12.3:area]
  - name: ara-parted-by-dropout
    about: The ARA ID burst lacks its first 200 rows.
    edits: [{edit: drop, burst: ara-id, row: 1, rows: 200}]
    passes: [iso5652:12.3:area]
  - name: ara-missing
    about: There is no ARA area.
    layout: {ara-level-end-mm: 73, ara-id-mm: 0}
    fails: [iso5652:12.3:area]
  - name: ara-missing-mark-first
    about: A tape mark follows the ID burst.
    layout: {ara-level-end-mm: 73, ara-id-mm: 0}
    payload: [mark, 80]
    fails: [iso5652:12.3:area]
  - name: ara-missing-excerpt
    about: An excerpt shows the ID burst and then a block.
    layout: {lead-in: true, ara-level-end-mm: 73, ara-id-mm: 0}
    excerpt: true
    fails: [iso5652:12.3:area]
  - name: lead-in-missing
    about: A recording that claims to be whole starts with a block.
    layout: {lead-in: false}
    fails: [iso5652:12.1:pattern, iso5652:12.3:area]
  - name: level-missing
    about: There is no ARA level burst.
    layout: {ara-level-start-mm: 267}
    fails: [iso5652:12.3.1:pattern]
  - name: level-no-track-5
    about: Its track 5 is erased.
    edits: [{edit: drop, burst: ara-level, tracks: [5], rows: rest}]
    fails: [iso5652:12.3.1:pattern]
  - name: level-no-track-1
    about: Its track 1 is erased.
    edits: [{edit: drop, burst: ara-level, tracks: [1], rows: rest}]
    fails: [iso5652:12.3.1:pattern]
  - name: level-half-density
    about: Its pattern is 1010.
    edits: [{edit: write, burst: ara-level, rows: rest, cells: "10"}]
    fails: [iso5652:12.3.1:pattern]
  - name: level-early-dropout
    about: A dropout in every track parts the first 1 000 rows from the rest of the burst.
    plain: stops
    edits: [{edit: drop, burst: ara-level, row: 1001, rows: 56}]
    condition: corrected
    tier: recommended
  - name: level-late-dropout
    about: A dropout of 6.5 mm in every track parts the last 700 rows from the rest of the burst.
    plain: stops
    edits: [{edit: drop, burst: ara-level, row: -3000, rows: 2300}]
    condition: corrected
    tier: recommended
  - name: level-dropouts
    about: It has dropouts, one of them in all tracks.
    plain: stops
    edits:
      - {edit: drop, burst: ara-level, tracks: [1, 4], row: 500, rows: 300}
      - {edit: drop, burst: ara-level, row: 30000, rows: 2500}
    passes: [iso5652:12.3.1:pattern]
    tier: recommended
  - name: level-nine-in-ten
    about: Track 5 misses every tenth pulse of 69 060.
    plain: stops
    layout: {ara-level-end-mm: 266.997}
    edits: [{edit: drop, burst: ara-level, tracks: [5], row: 5, every: 10}]
    passes: [iso5652:12.3.1:pattern]
    tier: recommended
  - name: level-eight-in-nine
    about: It misses every ninth.
    edits: [{edit: drop, burst: ara-level, tracks: [5], row: 5, every: 9}]
    fails: [iso5652:12.3.1:pattern]
  - name: level-longest
    about: The level burst reaches from 38 to 292 mm.
    layout: {id-end-mm: 35, ara-level-start-mm: 38, ara-level-end-mm: 292}
    passes: [iso5652:12.3.1:start, iso5652:12.3.1:end, iso5652:12.3.1:length]
  - name: level-shortest
    about: It reaches from 109 to 241 mm.
    layout: {id-end-mm: 35, ara-level-start-mm: 109, ara-level-end-mm: 241}
    passes: [iso5652:12.3.1:start, iso5652:12.3.1:end, iso5652:12.3.1:length]
  - name: level-start-early
    about: It starts at 37.9 mm.
    layout: {id-end-mm: 35, ara-level-start-mm: 37.9, ara-level-end-mm: 267}
    fails: [iso5652:12.3.1:start]
  - name: level-start-late
    about: It starts at 109.1 mm.
    layout: {id-end-mm: 35, ara-level-start-mm: 109.1, ara-level-end-mm: 267}
    fails: [iso5652:12.3.1:start]
  - name: level-start-late-and-short
    about: It starts at 120 mm, which also makes it short.
    layout: {id-end-mm: 35, ara-level-start-mm: 120, ara-level-end-mm: 245}
    fails: [iso5652:12.3.1:start]
  - name: level-end-early
    about: It ends at 240.9 mm.
    layout: {id-end-mm: 35, ara-level-start-mm: 73, ara-level-end-mm: 240.9}
    fails: [iso5652:12.3.1:end]
  - name: level-end-late
    about: It ends at 292.1 mm.
    layout: {id-end-mm: 35, ara-level-start-mm: 73, ara-level-end-mm: 292.1}
    fails: [iso5652:12.3.1:end]
  - name: level-end-late-and-long
    about: It ends at 400 mm, which also makes it long.
    layout: {id-end-mm: 35, ara-level-start-mm: 73, ara-level-end-mm: 400}
    fails: [iso5652:12.3.1:end]
  - name: level-short
    about: It is 131.9 mm long, with no datum.
    layout: {datum: false, ara-level-start-mm: 73, ara-level-end-mm: 204.9}
    fails: [iso5652:12.3.1:length]
  - name: level-very-short
    about: It is 20 mm long, with no datum.
    layout: {datum: false, ara-level-start-mm: 73, ara-level-end-mm: 93}
    fails: [iso5652:12.3.1:length]
  - name: level-long
    about: It is 254.1 mm long, with no datum.
    layout: {datum: false, ara-level-start-mm: 73, ara-level-end-mm: 327.1}
    fails: [iso5652:12.3.1:length]
  - name: ara-id-missing
    about: There is no ARA ID burst.
    layout: {ara-id-mm: 0}
    fails: [iso5652:12.3.2:pattern]
  - name: ara-id-nothing-erased
    about: No track of it is erased.
    edits: [{edit: ones, burst: ara-id, tracks: [1, 2, 3, 4, 5, 6, 7, 8, 9]}]
    fails: [iso5652:12.3.2:pattern]
  - name: ara-id-mark-tracks
    about: Tracks 3, 6 and 9 are erased, not 1, 4 and 7.
    edits: [{edit: ones, burst: ara-id, tracks: [1, 2, 4, 5, 7, 8]}]
    fails: [iso5652:12.3.2:pattern]
  - name: ara-id-track-7
    about: Its track 7 is recorded.
    edits: [{edit: ones, burst: ara-id, tracks: [2, 3, 5, 6, 7, 8, 9]}]
    fails: [iso5652:12.3.2:pattern]
  - name: ara-id-no-track-2
    about: Its track 2 is erased as well.
    edits: [{edit: drop, burst: ara-id, tracks: [2], rows: rest}]
    fails: [iso5652:12.3.2:pattern]
  - name: ara-id-40
    about: The ARA ID burst is 40 mm long.
    layout: {ara-id-mm: 40}
    passes: [iso5652:12.3.2:length]
  - name: ara-id-60
    about: The ARA ID burst is 60 mm long.
    layout: {ara-id-mm: 60}
    passes: [iso5652:12.3.2:length]
  - name: ara-id-10
    about: It is 10 mm long.
    layout: {ara-id-mm: 10}
    fails: [iso5652:12.3.2:length]
  - name: ara-id-39.9
    about: It is 39.9 mm long.
    layout: {ara-id-mm: 39.9}
    fails: [iso5652:12.3.2:length]
  - name: ara-id-60.1
    about: It is 60.1 mm long.
    layout: {ara-id-mm: 60.1}
    fails: [iso5652:12.3.2:length]
  - name: ara-id-errors-apart
    about: Track 2 misses a pulse every 2262 rows, which leaves 6.351 mm between them.
    edits: [{edit: drop, burst: ara-id, tracks: [2], row: 100, every: 2262}]
    passes: [iso5652:12.3.2:error-free]
    tier: required
  - name: ara-id-errors-close
    about: It misses one every 2257 rows, which leaves 6.337 mm.
    edits: [{edit: drop, burst: ara-id, tracks: [2], row: 100, every: 2257}]
    fails: [iso5652:12.3.2:error-free]
  - name: ara-id-extra-pulses
    about: Track 4 has a pulse every 5 mm.
    edits: [{edit: flip, burst: ara-id, tracks: [4], row: 100, every: 1780}]
    fails: [iso5652:12.3.2:error-free]
  - name: ara-id-creases
    about: All tracks drop out every 5 mm.
    edits: [{edit: drop, burst: ara-id, row: 900, rows: 40, every: 1780}]
    fails: [iso5652:12.3.2:error-free]
  - name: ara-id-mostly-errors
    about: Two tracks hold noise but for the last 7 mm.
    edits: [{edit: scramble, burst: ara-id, tracks: [2, 3], rows: 15300}]
    passes: [iso5652:12.3.2:error-free, iso5652:12.3.2:pattern]
    tier: required
  - name: g2-least
    about: G2 is 7.1 mm.
    edits: [{edit: gap, burst: ara-id, mm: 7.1}]
    passes: [iso5652:12.4:gap]
  - name: g2-most
    about: G2 is 4600 mm.
    edits: [{edit: gap, burst: ara-id, mm: 4600}]
    passes: [iso5652:12.4:gap]
  - name: g2-none-and-term-1-wrong
    about: G2 is 0 mm, and the block that follows the ARA ID burst has no TERM 1 to show its start.
    payload: [8192, mark, mark]
    edits: [{edit: gap, burst: ara-id, mm: 0}, {edit: replace, at: term-1, cells: "01010"}]
    fails: [iso5652:11.2.1:preamble, iso5652:12.4:gap]
    condition: sound
  - name: g2-none
    about: G2 is 0 mm. The block is too long to pass for errors in an ARA ID burst, which 12.3.2 allows.
    payload: [8192, mark, mark]
    edits: [{edit: gap, burst: ara-id, mm: 0}]
    fails: [iso5652:12.4:gap]
  - name: g2-short
    about: G2 is 7.08 mm.
    edits: [{edit: gap, burst: ara-id, mm: 7.08}]
    fails: [iso5652:12.4:gap]
  - name: g2-long
    about: G2 is 4601 mm.
    edits: [{edit: gap, burst: ara-id, mm: 4601}]
    fails: [iso5652:12.4:gap]
