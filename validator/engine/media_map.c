/* The count of an input's content, and its map, which stays small however long the medium is. */
#include "validator/engine/state.h"

#include "reference/base/arena.h"

enum { MOST_STRIP_TILES = 512 };

static mc_tile *add_tile(mc_judge *judge)
{
    mc_drawing *const drawing = &judge->drawing;
    mc_tile *const tiles = mc_grow(drawing->tiles, &drawing->tile_capacity, drawing->tile_count + 1,
                                   sizeof *tiles, &judge->fault);
    if (!tiles) {
        return NULL;
    }
    drawing->tiles = tiles;
    return &tiles[drawing->tile_count++];
}

static void join(mc_tile *tile, const mc_tile *next)
{
    tile->state = next->state > tile->state ? next->state : tile->state;
    tile->mended_lanes |= next->mended_lanes;
    tile->count += next->count;
    tile->bytes += next->bytes;
}

static void extend_strip(mc_judge *judge, const mc_tile *tile)
{
    mc_drawing *const drawing = &judge->drawing;
    mc_tile *const tiles = drawing->tiles;
    if (drawing->tile_count > 0 &&
        tiles[drawing->tile_count - 1].count < (uint64_t)1 << drawing->tile_shift) {
        join(&tiles[drawing->tile_count - 1], tile);
        return;
    }
    if (drawing->tile_count == MOST_STRIP_TILES) {
        for (size_t i = 0; i < MOST_STRIP_TILES / 2; i++) {
            tiles[i] = tiles[2 * i];
            join(&tiles[i], &tiles[2 * i + 1]);
        }
        drawing->tile_count /= 2;
        drawing->tile_shift++;
    }
    mc_tile *const added = add_tile(judge);
    if (added) {
        *added = *tile;
    }
}

void mc_count_record(mc_judge *judge, const mc_record *record)
{
    mc_content *const content = &judge->result->content;
    const bool data = record->kind == MC_RECORD_DATA;
    content->records += data;
    content->marks += !data;
    content->bad += record->bad;
    content->mended += record->mended && !record->bad;
    content->bytes += record->size;
    if (!judge->result->map.layer_name) {
        const mc_tile_state state = record->bad      ? MC_TILE_BAD
                                    : record->mended ? MC_TILE_MENDED
                                    : data           ? MC_TILE_GOOD
                                                     : MC_TILE_MARK;
        extend_strip(judge, &(mc_tile){.state = state,
                                       .mended_lanes = record->mended_lanes,
                                       .count = 1,
                                       .bytes = record->size});
    }
}

void mc_use_grid(mc_judge *judge, const char *station_name, const char *layer_name,
                 const char *slot_name)
{
    judge->result->map = (mc_map){station_name, layer_name, slot_name};
}

void mc_grid_tile(mc_judge *judge, uint32_t station, uint32_t layer, uint32_t slot,
                  mc_tile_state state)
{
    mc_tile *const tile = judge->drawing.tile_count < MC_MOST_TILES ? add_tile(judge) : NULL;
    if (tile) {
        *tile = (mc_tile){state, station, layer, slot, .count = 1};
    }
}

static void lower_margin(mc_drawing *drawing, size_t index, double percent)
{
    if (!drawing->has_margin[index] || percent < drawing->margins[index]) {
        drawing->margins[index] = percent;
        drawing->has_margin[index] = true;
    }
}

void mc_at_station(mc_judge *judge, uint64_t station)
{
    mc_drawing *const drawing = &judge->drawing;
    for (; station >> drawing->margin_shift >= MC_MOST_MARGINS; drawing->margin_shift++) {
        for (size_t i = 1; i < MC_MOST_MARGINS; i++) {
            if (drawing->has_margin[i]) {
                drawing->has_margin[i] = false;
                lower_margin(drawing, i / 2, drawing->margins[i]);
            }
        }
    }
    drawing->station = station;
    drawing->at_station = true;
}

void mc_drawing_margin(mc_drawing *drawing, double percent)
{
    if (drawing->at_station) {
        lower_margin(drawing, (size_t)(drawing->station >> drawing->margin_shift), percent);
    }
}

void mc_drawing_finish(mc_judge *judge)
{
    mc_drawing *const drawing = &judge->drawing;
    mc_map *const map = &judge->result->map;
    mc_arena *const arena = judge->result->arena;
    mc_margin margins[MC_MOST_MARGINS];
    size_t count = 0;
    for (uint64_t i = 0; i < MC_MOST_MARGINS; i++) {
        if (drawing->has_margin[i]) {
            margins[count++] =
                (mc_margin){i << drawing->margin_shift, ((i + 1) << drawing->margin_shift) - 1,
                            drawing->margins[i]};
        }
    }
    map->station_name = map->station_name ? map->station_name : "block";
    map->margins = mc_arena_copy(arena, margins, count, sizeof *margins, &judge->fault);
    map->margin_count = map->margins ? count : 0;
    map->tiles =
        mc_arena_copy(arena, drawing->tiles, drawing->tile_count, sizeof(mc_tile), &judge->fault);
    map->tile_count = map->tiles ? drawing->tile_count : 0;
    free(drawing->tiles);
    drawing->tiles = NULL;
}
