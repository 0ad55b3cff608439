# Sheets with units, attestations and uncertainties.
format: 1
standard: iso4057
defaults: {container: csv, layout: {columns: [rule, value, unit, uncertainty]}}
vectors:
  - name: sheet-imperial-limits
    about: Each value lies on one of the standard's Imperial figures, which its metric one does not quite cover.
    layout:
      sheet: [["iso4057:4.1:temperature", 69, °F], ["iso4057:5.1.1:width", 0.2455, in], ["iso4057:5.1.2:length-ll", 450, ft],
              ["iso4057:5.1.6:yield-force-sl", 3, lbf], ["iso4057:5.1.8:cupping-sl", 0.005, in], ["iso4057:6.6:driving-force", 4.5, ozf]]
    passes: ["iso4057:4.1:temperature", "iso4057:5.1.1:width", "iso4057:5.1.2:length-ll", "iso4057:5.1.6:yield-force-sl",
             "iso4057:5.1.8:cupping-sl", "iso4057:6.6:driving-force"]
  - {name: sheet-inches-under, about: The tape is too narrow in both systems of units.,
     layout: {sheet: [["iso4057:5.1.1:width", 0.2454, in]]}, fails: ["iso4057:5.1.1:width"]}
  - {name: sheet-ounces-over, about: The driving force is too high in both systems of units.,
     layout: {sheet: [["iso4057:6.6:driving-force", 4.51, ozf]]}, fails: ["iso4057:6.6:driving-force"]}
  - {name: sheet-fahrenheit-over, about: The tests were made in too warm a room.,
     layout: {sheet: [["iso4057:4.1:temperature", 77.1, °F]]}, fails: ["iso4057:4.1:temperature"]}
  - {name: sheet-attested-yes, about: The tape is attested to have no splice.,
     layout: {sheet: [["iso4057:5.1.9:no-splices", "yes"]]}, passes: ["iso4057:5.1.9:no-splices"]}
  - {name: sheet-attested-no, about: The tape has a splice.,
     layout: {sheet: [["iso4057:5.1.9:no-splices", "no"]]}, fails: ["iso4057:5.1.9:no-splices"]}
  - {name: sheet-uncertainty-touches, about: The uncertainty reaches the limit and no further.,
     layout: {sheet: [["iso4057:5.1.1:width", 6.29, mm, 0.01]]}, passes: ["iso4057:5.1.1:width"]}
  - {name: sheet-uncertainty-straddles, about: The uncertainty reaches past the limit.,
     layout: {sheet: [["iso4057:5.1.1:width", 6.29, mm, 0.02]]}, warns: ["iso4057:5.1.1:width"]}
  - {name: sheet-uncertainty-outside, about: The value is outside by more than its uncertainty.,
     layout: {sheet: [["iso4057:5.1.1:width", 6.33, mm, 0.02]]}, fails: ["iso4057:5.1.1:width"]}
  - {name: sheet-one-bad-specimen, about: The second of three specimens is too wide.,
     layout: {sheet: [["iso4057:5.1.1:width", 6.27], ["iso4057:5.1.1:width", 6.31], ["iso4057:5.1.1:width", 6.28]]},
     fails: ["iso4057:5.1.1:width"]}
