/* The map of the medium: a grid for a disk, a strip for a tape. */
#include "reports/html/parts.h"

#include <inttypes.h>
#include <math.h>

enum { WIDTH = 900, LEFT = 64, LEGEND_HEIGHT = 24, LANE_HEIGHT = 13, MAX_LANES = 32 };

static const char *tile_class(mc_tile_state state, char *text, size_t size)
{
    return mc_format(text, size, "tile %s", mc_tile_state_name(state));
}

static const char *state_words(const mc_map *map, mc_tile_state state)
{
    if (state == MC_TILE_MARK) {
        return map->layer_name ? "marked" : "tape mark";
    }
    return mc_tile_state_name(state);
}

static void draw_legend(mc_markup *page, const mc_map *map, double y)
{
    bool used[MC_TILE_STATE_COUNT] = {0};
    for (size_t i = 0; i < map->tile_count; i++) {
        used[map->tiles[i].state] = true;
    }
    double x = LEFT;
    for (mc_tile_state state = MC_TILE_GOOD; state < MC_TILE_STATE_COUNT; state++) {
        char name[32];
        if (used[state]) {
            mc_svg_box(page, tile_class(state, name, sizeof name), x, y + 6, 18, 12, NULL);
            mc_svg_text(page, "start", x + 24, y + 16, state_words(map, state));
            x += 104;
        }
    }
}

typedef struct grid {
    uint32_t first_station, last_station, first_slot, last_slot, last_layer;
    double cell_width, cell_height, panel_height;
} grid;

static grid measure_grid(const mc_map *map)
{
    grid shape = {.first_station = UINT32_MAX, .first_slot = UINT32_MAX};
    for (const mc_tile *tile = map->tiles; tile < map->tiles + map->tile_count; tile++) {
        shape.first_station =
            tile->station < shape.first_station ? tile->station : shape.first_station;
        shape.last_station =
            tile->station > shape.last_station ? tile->station : shape.last_station;
        shape.first_slot = tile->slot < shape.first_slot ? tile->slot : shape.first_slot;
        shape.last_slot = tile->slot > shape.last_slot ? tile->slot : shape.last_slot;
        shape.last_layer = tile->layer > 0 ? 1 : shape.last_layer;
    }
    const double slots = (double)(shape.last_slot - shape.first_slot) + 1;
    shape.cell_width =
        fmin(36, (WIDTH - LEFT - 10) / ((double)(shape.last_station - shape.first_station) + 1));
    shape.cell_height = fmin(12, 156 / slots);
    shape.panel_height = slots * shape.cell_height + 10;
    return shape;
}

/* Tiles of one state in a row are one box, which keeps a whole disk to a few hundred. */
static size_t draw_grid_run(mc_markup *page, const mc_map *map, const grid *shape, size_t at)
{
    const mc_tile *const tile = &map->tiles[at];
    const size_t run = mc_tiles_alike(map, at);
    const char *const slots =
        run > 1 ? MC_TEXT("%" PRIu32 " to %" PRIu32, tile->slot, tile[run - 1].slot)
                : MC_TEXT("%" PRIu32, tile->slot);
    char name[32];
    mc_svg_box(page, tile_class(tile->state, name, sizeof name),
               LEFT + (tile->station - shape->first_station) * shape->cell_width,
               4 + (tile->layer > 0) * shape->panel_height +
                   (tile->slot - shape->first_slot) * shape->cell_height,
               shape->cell_width * 0.9, (double)run * shape->cell_height,
               tile->state == MC_TILE_GOOD
                   ? NULL
                   : MC_TEXT("%s %" PRIu32 ", %s %" PRIu32 ", %s %s: %s", map->station_name,
                             tile->station, map->layer_name, tile->layer, map->slot_name, slots,
                             state_words(map, tile->state)));
    return run;
}

static void draw_grid(mc_markup *page, const mc_map *map)
{
    const grid shape = measure_grid(map);
    const uint32_t stations = shape.last_station - shape.first_station;
    const uint32_t slots = shape.last_slot - shape.first_slot;
    const double bottom = 4 + (shape.last_layer + 1) * shape.panel_height;
    const double right = LEFT + ((double)stations + 1) * shape.cell_width;
    mc_svg_open(page, "wide", WIDTH, bottom + 12 + LEGEND_HEIGHT, "map of the medium");
    for (size_t at = 0; at < map->tile_count;) {
        at += draw_grid_run(page, map, &shape, at);
    }
    for (uint32_t layer = 0; layer <= shape.last_layer; layer++) {
        const double top = 4 + layer * shape.panel_height;
        for (uint32_t slot = 1; shape.cell_height >= 3 && slot <= slots; slot++) {
            const double y = top + slot * shape.cell_height;
            mc_svg_line(page, "parting", LEFT, y, right, y);
        }
        mc_svg_text(page, "start", 0, top + shape.panel_height / 2,
                    MC_TEXT("%s %" PRIu32, map->layer_name, layer));
        mc_svg_text(page, "end", LEFT - 4, top + 8, MC_TEXT("%" PRIu32, shape.first_slot));
        mc_svg_text(page, "end", LEFT - 4, top + shape.panel_height - 10,
                    MC_TEXT("%" PRIu32, shape.last_slot));
    }
    const uint64_t step = stations < 24 ? 1 : 5 * (1 + (uint64_t)stations / 100);
    for (uint64_t station = 0; station <= stations; station += step) {
        mc_svg_text(page, "middle", LEFT + ((double)station + 0.45) * shape.cell_width, bottom + 4,
                    MC_TEXT("%" PRIu64, shape.first_station + station));
    }
    draw_legend(page, map, bottom + 10);
    mc_svg_close(page, MC_TEXT("A column for each %s, and in it a cell for each %s.",
                               map->station_name, map->slot_name));
}

/* A row under the strip for each track that was corrected anywhere. */
static void draw_lanes(mc_markup *page, const mc_map *map, uint32_t lanes, double top, double step)
{
    for (unsigned lane = 0; lane < MAX_LANES; lane++) {
        if (!(lanes >> lane & 1)) {
            continue;
        }
        mc_svg_text(page, "end", LEFT - 6, top + 10, MC_TEXT("track %u", lane + 1));
        mc_svg_line(page, "faint", LEFT, top + 6, LEFT + (double)map->tile_count * step, top + 6);
        for (size_t i = 0; i < map->tile_count; i++) {
            if (map->tiles[i].corrected_lanes >> lane & 1) {
                mc_svg_box(page, "tile mended", LEFT + (double)i * step, top + 1,
                           fmax(3, step * 0.85), LANE_HEIGHT - 3, NULL);
            }
        }
        top += LANE_HEIGHT;
    }
}

static void draw_strip(mc_markup *page, const mc_map *map)
{
    enum { TOP = 14, HEIGHT = 26, RISE = 8 };
    uint32_t lanes = 0;
    for (size_t i = 0; i < map->tile_count; i++) {
        lanes |= map->tiles[i].corrected_lanes;
    }
    const double step = fmin(44, (WIDTH - LEFT - 10) / (double)map->tile_count);
    const double lanes_top = TOP + HEIGHT + RISE + 18;
    const double bottom = lanes_top + __builtin_popcount(lanes) * LANE_HEIGHT;
    const size_t label_step = (size_t)ceil(44 / step);
    uint64_t place = 1;
    mc_svg_open(page, "wide", WIDTH, bottom + LEGEND_HEIGHT, "strip of the tape");
    for (size_t i = 0; i < map->tile_count; place += map->tiles[i++].count) {
        const mc_tile *const tile = &map->tiles[i];
        const double x = LEFT + (double)i * step;
        const double rise = tile->state == MC_TILE_MARK ? RISE : 0;
        const double width = rise > 0 ? fmin(6, step * 0.85) : step * 0.85;
        char name[32];
        mc_svg_box(page, tile_class(tile->state, name, sizeof name), x + (step * 0.85 - width) / 2,
                   TOP - rise, width, HEIGHT + 2 * rise,
                   MC_TEXT("%" PRIu64 "%s: %s, %" PRIu64 " bytes", place,
                           tile->count > 1 ? MC_TEXT(" to %" PRIu64, place + tile->count - 1) : "",
                           state_words(map, tile->state), tile->bytes));
        if (i % label_step == 0) {
            mc_svg_text(page, "middle", x + step * 0.42, lanes_top - 5, MC_TEXT("%" PRIu64, place));
        }
    }
    draw_lanes(page, map, lanes, lanes_top, step);
    draw_legend(page, map, bottom);
    mc_svg_close(page, MC_TEXT("Records and marks in order along the tape%s%s.",
                               map->tiles[0].count > 1
                                   ? MC_TEXT(", %" PRIu64 " to a box, which shows the gravest",
                                             map->tiles[0].count)
                                   : "",
                               lanes != 0 ? "; below them, the tracks that were corrected" : ""));
}

void mc_html_map(mc_markup *page, const mc_map *map)
{
    if (map->tile_count > 0 && map->layer_name && map->station_name && map->slot_name) {
        draw_grid(page, map);
    } else if (map->tile_count > 0) {
        draw_strip(page, map);
    }
}
