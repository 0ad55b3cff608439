/* The data at the edges of ISO 7065/2 that `magcheck run` gives to an encoder. */
#include "vectors/maker.h"

const mc_encoder_case mc_iso7065_encoder_cases[] = {
    {"sectors-256", "Sectors of 256 bytes.", "layout: {sector-size: 256}"},
    {"sectors-512", "Sectors of 512 bytes.", "layout: {sector-size: 512}"},
    {"sectors-1024", "Sectors of 1024 bytes.", "layout: {sector-size: 1024}, quick: true"},
    {"zeros", "Sectors of zeros.", "payload: [{size: 1021696, fill: 0}]"},
    {"ones", "Sectors of ones.", "payload: [{size: 1021696, fill: 255}]"},
    {"like-marks", "Data that looks like marks, or like orders to a controller.",
     "payload: [{size: 1021696, hex: '0000A1A1A1FE0000A1A1A1FBC2C2C2FCF5F6F7F8'}]"},
    {"peak-shift", "The pattern that shifts peaks most.",
     "payload: [{size: 1021696, hex: 6DB6DB}]"},
    {"deleted-blocks", "Deleted blocks in FM and in MFM.",
     "edits: [{edit: delete, cylinder: 0, side: 0, sector: 26}, "
     "{edit: delete, cylinder: 74, side: 1, sector: 1}], quick: true"},
    {"bad-cylinders", "Two bad cylinders, so that the spare ones are in use.",
     "layout: {bad-cylinders: [1, 40]}, quick: true"},
    {0},
};
