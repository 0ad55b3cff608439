# Sheets with raw readings, and with a limit that the laboratory enters.
format: 1
standard: iso14251
defaults: {container: csv, layout: {columns: [rule, reading, value]}}
vectors:
  - name: sheet-deflection-on-limits
    about: At 50 N the top gives 1.28 and 3.08 mm, and at 4.5 N the bottom gives 0.1026 and 0.56 mm.
    layout:
      sheet: [["iso14251:8.13.1:top-least", force, 50], [~, deflection, 1.28], [~, force, 50], [~, deflection, 3.08],
              ["iso14251:8.13.1:bottom-least", force, 4.5], [~, deflection, 0.1026], [~, force, 4.5], [~, deflection, 0.56]]
    passes: ["iso14251:8.13.1:top-least", "iso14251:8.13.1:top-most", "iso14251:8.13.1:bottom-least", "iso14251:8.13.1:bottom-most"]
  - {name: sheet-top-too-stiff, about: At 50 N the top gives 1.27 mm.,
     layout: {sheet: [["iso14251:8.13.1:top-least", force, 50], [~, deflection, 1.27]]}, fails: ["iso14251:8.13.1:top-least"]}
  - {name: sheet-bottom-too-soft, about: At 50 N the bottom gives 2.39 mm.,
     layout: {sheet: [["iso14251:8.13.1:bottom-least", force, 50], [~, deflection, 2.39]]}, fails: ["iso14251:8.13.1:bottom-most"]}
  - {name: sheet-wear-mean-on-limit, about: "Three wear lengths, one of them over the limit, have a mean of 56 µm.",
     layout: {sheet: [["iso14251:7.16:abrasivity", point, 55], [~, point, 59], [~, point, 54]]}, passes: ["iso14251:7.16:abrasivity"]}
  - {name: sheet-wear-mean-over, about: Three wear lengths have a mean of 56.1 µm.,
     layout: {sheet: [["iso14251:7.16:abrasivity", point, 55], [~, point, 59.3], [~, point, 54]]}, fails: ["iso14251:7.16:abrasivity"]}
  - {name: sheet-entered-limit-met, about: The value lies on a limit that the laboratory entered.,
     layout: {columns: [rule, min, max, value], sheet: [["iso14251:8.15:l53", 10.8, 11.0, 11.0]]}, passes: ["iso14251:8.15:l53"]}
  - {name: sheet-entered-limit-missed, about: The value lies outside a limit that the laboratory entered.,
     layout: {columns: [rule, min, max, value], sheet: [["iso14251:8.15:l53", 10.8, 11.0, 10.79]]}, fails: ["iso14251:8.15:l53"]}
