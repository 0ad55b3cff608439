# ISO 4057, clauses 4 to 6: what only a laboratory can decide about the tape and its cartridge.
# Limits such as `min-in` are the standard's own Imperial figures, which clause 1 allows as well.
# Our copy has none of the drawings, so what they dimension is attested from the laboratory's copy.
rules:
  # Clause 4: Environment
  - {id: "iso4057:4.1:temperature", limits: {min: 21, max: 25, min-degf: 69, max-degf: 77}, unit: °C,
     evidence: [measurements], summary: Temperature at which the tests were made.}
  - {id: "iso4057:4.1:humidity", limits: {min: 40, max: 60}, unit: "%", evidence: [measurements], value: share,
     summary: Relative humidity at which the tests were made.}
  - {id: "iso4057:4.1:conditioning", limits: {min: 24}, unit: h, evidence: [measurements],
     summary: Time for which the cartridge was conditioned before the tests.}
  - {id: "iso4057:4.1:wet-bulb", limits: {max: 18, max-degf: 64}, unit: °C, evidence: [measurements],
     summary: Wet-bulb temperature at which the tests were made.}
  - {id: "iso4057:4.2:temperature", limits: {min: 5, max: 45, min-degf: 41, max-degf: 113}, unit: °C,
     evidence: [measurements], summary: Temperature of the air round the cartridge in use.}
  - {id: "iso4057:4.2:humidity", limits: {min: 20, max: 80}, unit: "%", evidence: [measurements], value: share,
     summary: Relative humidity in use.}
  - {id: "iso4057:4.2:wet-bulb", limits: {max: 26, max-degf: 79}, unit: °C, evidence: [measurements],
     summary: Wet-bulb temperature in use.}
  - {id: "iso4057:4.2:dry", evidence: [measurements], summary: "The cartridge is free of condensation, inside and out."}
  - {id: "iso4057:4.2:steady-temperature", level: should, evidence: [measurements],
     summary: The cartridge is spared sudden changes of temperature.}
  - {id: "iso4057:4.2:conditioning", level: should, evidence: [measurements],
     summary: "After a time elsewhere the cartridge rests as long, up to 8 h, where it is to be used."}
  - {id: "iso4057:4.2:rewind", level: should, evidence: [measurements],
     summary: After cooling by more than 17 °C the tape is wound through once before use.}
  - {id: "iso4057:4.3:temperature", limits: {min: 5, max: 45, min-degf: 41, max-degf: 113}, unit: °C, level: should,
     evidence: [measurements], summary: Temperature in storage.}
  - {id: "iso4057:4.3:humidity", limits: {min: 20, max: 80}, unit: "%", level: should, evidence: [measurements],
     value: share,
     summary: Relative humidity in storage.}
  - {id: "iso4057:4.3:wet-bulb", limits: {max: 26, max-degf: 79}, unit: °C, level: should, evidence: [measurements],
     summary: Wet-bulb temperature in storage.}
  - {id: "iso4057:4.4.1:temperature", limits: {min: -40, max: 45, min-degf: -40, max-degf: 113}, unit: °C,
     level: should, evidence: [measurements], summary: Temperature in transit.}
  - {id: "iso4057:4.4.1:humidity", limits: {min: 20, max: 80}, unit: "%", level: should, evidence: [measurements],
     value: share,
     summary: Relative humidity in transit.}
  - {id: "iso4057:4.4.1:wet-bulb", limits: {max: 26, max-degf: 79}, unit: °C, level: should, evidence: [measurements],
     summary: Wet-bulb temperature in transit.}
  - {id: "iso4057:4.4.2:package", evidence: [measurements],
     summary: "The cartridge travels in a clean, rigid package that keeps out dust and water."}
  - {id: "iso4057:4.4.2:spacing", level: should, evidence: [measurements],
     summary: The package holds the cartridge far enough from its walls to guard against stray fields.}
  - {id: "iso4057:4.5:flammability", evidence: [measurements],
     summary: No part that a match has lit keeps burning in still carbon dioxide.}
  - {id: "iso4057:4.6:toxicity", evidence: [measurements],
     summary: "No part can harm a person who touches, breathes or swallows it in normal use."}
  # Clause 5: The tape
  - {id: "iso4057:5.1.1:width", limits: {min: 6.24, max: 6.30, min-in: 0.2455, max-in: 0.248}, unit: mm,
     evidence: [measurements], summary: Width of the tape.}
  - {id: "iso4057:5.1.2:length-sl", limits: {min: 91.4, max: 94.5, min-ft: 300, max-ft: 310}, unit: m,
     applies: {type: SL}, evidence: [measurements], summary: Length of SL tape from LP to EW.}
  - {id: "iso4057:5.1.2:length-ll", limits: {min: 137.2, max: 141.8, min-ft: 450, max-ft: 465}, unit: m,
     applies: {type: LL}, evidence: [measurements], summary: Length of LL tape from LP to EW.}
  - {id: "iso4057:5.1.3:thickness-sl", applies: {type: SL}, evidence: [measurements],
     summary: SL tape is about 30 µm thick.}
  - {id: "iso4057:5.1.3:thickness-ll", applies: {type: LL}, evidence: [measurements],
     summary: LL tape is about 20 µm thick.}
  - {id: "iso4057:5.1.4:marker-positions", limit-lost: true, evidence: [measurements],
     summary: The markers lie where figure 1 puts them.}
  - {id: "iso4057:5.1.4.1:bot-markers", evidence: [measurements],
     summary: "There are three BOT markers, each a pair of round holes."}
  - {id: "iso4057:5.1.4.1:storage-position", evidence: [measurements],
     summary: "At the innermost BOT marker the whole usable area is on the supply hub, under a layer of tape or more."}
  - {id: "iso4057:5.1.4.1:bot-diameter", limits: {min: 1.12, max: 1.22, min-in: 0.044, max-in: 0.048}, unit: mm,
     evidence: [measurements], summary: Diameter of the BOT holes.}
  - {id: "iso4057:5.1.4.2:eot-markers", evidence: [measurements],
     summary: "There are three EOT markers in one line, each one round hole."}
  - {id: "iso4057:5.1.4.2:eot-diameter", limits: {min: 1.12, max: 1.22, min-in: 0.044, max-in: 0.048}, unit: mm,
     evidence: [measurements], summary: Diameter of the EOT holes.}
  - {id: "iso4057:5.1.4.3:lp-marker", evidence: [measurements], summary: The LP marker is one round hole.}
  - {id: "iso4057:5.1.4.3:lp-diameter-small", limits: {min: 0.53, max: 0.63, min-in: 0.021, max-in: 0.025}, unit: mm,
     applies: {lp-hole: small}, evidence: [measurements], summary: "Diameter of the LP hole, if of the small size."}
  - {id: "iso4057:5.1.4.3:lp-diameter-large", limits: {min: 1.12, max: 1.22, min-in: 0.044, max-in: 0.048}, unit: mm,
     applies: {lp-hole: large}, evidence: [measurements], summary: "Diameter of the LP hole, if of the large size."}
  - {id: "iso4057:5.1.4.4:ew-marker", evidence: [measurements], summary: The EW marker is one round hole.}
  - {id: "iso4057:5.1.4.4:recording-stops", evidence: [measurements],
     summary: The recording ends before the first EOT marker.}
  - {id: "iso4057:5.1.4.4:ew-diameter-small", limits: {min: 0.53, max: 0.63, min-in: 0.021, max-in: 0.025}, unit: mm,
     applies: {ew-hole: small}, evidence: [measurements], summary: "Diameter of the EW hole, if of the small size."}
  - {id: "iso4057:5.1.4.4:ew-diameter-large", limits: {min: 1.12, max: 1.22, min-in: 0.044, max-in: 0.048}, unit: mm,
     applies: {ew-hole: large}, evidence: [measurements], summary: "Diameter of the EW hole, if of the large size."}
  - {id: "iso4057:5.1.5:transmittance", limits: {below: 0.5}, unit: "%", evidence: [measurements], value: share,
     summary: "Light that the tape lets through, by annex A."}
  - {id: "iso4057:5.1.6:yield-force-sl", limits: {min: 13.4, min-lbf: 3}, unit: N, applies: {type: SL},
     evidence: [measurements], summary: "Force that stretches SL tape by 3 %."}
  - {id: "iso4057:5.1.6:yield-force-ll", limits: {min: 6.7, min-lbf: 1.5}, unit: N, applies: {type: LL},
     evidence: [measurements], summary: "Force that stretches LL tape by 3 %."}
  - {id: "iso4057:5.1.7:layer-adhesion", limit-lost: true, evidence: [measurements],
     summary: The tape passes the test of annex B for layers that stick together.}
  - {id: "iso4057:5.1.8:cupping-sl", limits: {max: 0.12, max-in: 0.005}, unit: mm, applies: {type: SL},
     evidence: [measurements], summary: Cupping of SL tape.}
  - {id: "iso4057:5.1.8:cupping-ll", limits: {max: 0.38, max-in: 0.015}, unit: mm, applies: {type: LL},
     evidence: [measurements], summary: Cupping of LL tape.}
  - {id: "iso4057:5.1.9:no-splices", evidence: [measurements],
     summary: "The tape is of one piece, with no splice or added leader."}
  - {id: "iso4057:5.1.10:wind", evidence: [measurements],
     summary: "The coating faces outward, and seen from above the tape unwinds anticlockwise going forward."}
  - {id: "iso4057:5.2:resistance", limits: {min: 500000, max: 1000000000}, unit: ohm, evidence: [measurements],
     summary: Resistance of a square of the magnetic surface.}
  - {id: "iso4057:5.3.1:test-density", evidence: [measurements],
     summary: "The magnetic tests were made at 126 ftpmm, in the same pass and drive as for the reference tape."}
  - {id: "iso4057:5.3.2:typical-field", limits: {min: 80, max: 120}, unit: "%", evidence: [measurements],
     summary: "Typical field, as a share of the Reference Field."}
  - {id: "iso4057:5.3.3:amplitude", limits: {min: 90, max: 125}, unit: "%", evidence: [measurements],
     summary: "Average Signal Amplitude on track 1, as a share of the SRA.",
     note: "The stacked tolerance is read as 25 % up and 10 % down."}
  - {id: "iso4057:5.3.4.1:residue", limits: {max: 3}, unit: "%", evidence: [measurements], value: size,
     summary: "Signal left after erasure at up to 79 500 A/m, as a share of the SRA."}
  - {id: "iso4057:5.3.4.2:erasure-direction", evidence: [measurements],
     summary: Erasure makes the start of the tape a north-seeking pole.}
  - {id: "iso4057:5.3.5:drop-tests", evidence: [measurements],
     summary: "Drop-outs and drop-ins were sought in contact, with the Test Recording Current, on the tracks of 8.2."}
  - {id: "iso4057:5.3.6:rejected-regions", level: should, evidence: [measurements],
     summary: There are no more Rejected Regions than the parties agreed., note: The standard sets no number.}
  - {id: "iso4057:5.3.7:tested-before-lp", limits: {min: 686, min-in: 27}, unit: mm, evidence: [measurements],
     summary: Length of the tested area before the LP marker.}
  - {id: "iso4057:5.3.7:tested-after-ew", limits: {min: 991, min-in: 39}, unit: mm, evidence: [measurements],
     summary: Length of the tested area after the EW marker.}
  # Clause 6: The cartridge
  - {id: "iso4057:6.1:design", evidence: [measurements],
     summary: "The hubs lie in one plane in a closed case, and a belt from an inner capstan drives the tape."}
  - {id: "iso4057:6.1.1:dimensions", limit-lost: true, evidence: [measurements],
     summary: The cartridge has the dimensions of figure 3.}
  - {id: "iso4057:6.1.2:positioning-planes", limit-lost: true, evidence: [measurements],
     summary: The cartridge seats only on the hatched areas of figure 4.}
  - {id: "iso4057:6.1.3:free-ends", evidence: [measurements], summary: Neither end of the tape is fixed to its hub.}
  - {id: "iso4057:6.1.4:one-position", evidence: [measurements],
     summary: The guide slots let the cartridge into a drive one way only.}
  - {id: "iso4057:6.1.5:optics", limit-lost: true, evidence: [measurements],
     summary: The optical parts for sensing the markers are as in figure 5.}
  - {id: "iso4057:6.1.5:transmittance-lamp", limits: {min: 50}, unit: "%", evidence: [measurements], value: share,
     summary: Light from the tungsten lamp that passes both windows and the mirror.}
  - {id: "iso4057:6.1.5:transmittance-led", limits: {min: 50}, unit: "%", evidence: [measurements], value: share,
     summary: Light from the 940 nm LED that passes both windows and the mirror.}
  - {id: "iso4057:6.1.6:in-position-area", limit-lost: true, evidence: [measurements],
     summary: "The front has the solid area of figure 6, by which a drive senses the cartridge."}
  - {id: "iso4057:6.1.7:door", limit-lost: true, evidence: [measurements],
     summary: "A door guards the tape, and opens as figure 7 demands."}
  - {id: "iso4057:6.2:file-protect", limit-lost: true, evidence: [measurements],
     summary: A plug that turns to prevent writing lies where figure 6 puts it.}
  - {id: "iso4057:6.3.1:label-area", limit-lost: true, evidence: [measurements],
     summary: Labels stay within the area of figure 8.}
  - {id: "iso4057:6.3.2:labels", evidence: [measurements],
     summary: "Labels give the contents, in writing that cannot be rubbed out."}
  - {id: "iso4057:6.4:tape-guides", limit-lost: true, evidence: [measurements],
     summary: "Two guides in the cartridge, as in figure 9, alone steer the tape."}
  - {id: "iso4057:6.5:speed", level: should, evidence: [measurements],
     summary: The cartridge works at every tape speed up to 2.28 m/s.,
     note: The clause permits these speeds and demands nothing in so many words.}
  - {id: "iso4057:6.6:driving-force", limits: {min: 0.71, max: 1.25, min-ozf: 2.5, max-ozf: 4.5}, unit: N,
     evidence: [measurements], summary: Tangential force on the belt capstan that holds the speed.}
  - {id: "iso4057:6.6:radial-load", limits: {min: 5.0, max: 6.2, min-ozf: 18, max-ozf: 22}, unit: N,
     evidence: [measurements], summary: Radial load on the belt capstan while the driving force is measured.}
  - {id: "iso4057:6.7:inertia", limits: {max: 0.022}, unit: kg, evidence: [measurements],
     summary: "Equivalent mass of all moving parts, at the capstan's surface."}
  - {id: "iso4057:6.8.2:resonance", limits: {min: 60}, unit: Hz, evidence: [measurements],
     summary: Natural resonant frequency.}
  - {id: "iso4057:6.9.2.1:tension-testing", limits: {min: 0.28, max: 0.98, min-ozf: 1.0, max-ozf: 3.5}, unit: N,
     evidence: [measurements], summary: "Instantaneous tension from LP to EW, in the testing environment."}
  - {id: "iso4057:6.9.2.1:tension-operating", limits: {min: 0.14, max: 1.12, min-ozf: 0.5, max-ozf: 4.0}, unit: N,
     evidence: [measurements], summary: Instantaneous tension in the operating environment.}
  - {id: "iso4057:6.9.2.1:tension-returned", limits: {min: 0.28, max: 0.98, min-ozf: 1.0, max-ozf: 3.5}, unit: N,
     evidence: [measurements], summary: Instantaneous tension once back at the testing temperature.}
  - {id: "iso4057:6.9.2.2:dynamic-tension", limits: {max: 0.21, max-ozf: 0.75}, unit: N, evidence: [measurements],
     summary: Dynamic tension from LP to EW.}
  - {id: "iso4057:6.9.2.3:transverse-tension", limits: {max: 4}, unit: °, evidence: [measurements],
     summary: "Tilt of the test rod from the horizontal, from LP to EW."}
  - {id: "iso4057:6.10:drive-ratio", limits: {min: 0.74, max: 0.78}, evidence: [measurements],
     summary: Tape speed divided by the belt capstan's surface speed.}
  - {id: "iso4057:6.11:path-increase", limits: {min: 0.38, max: 1.40, min-in: 0.015, max-in: 0.055}, unit: mm,
     evidence: [measurements], summary: Length that the drive adds to the tape path.}
