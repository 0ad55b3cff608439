/* An input's map, which stays small however long the medium is. */
#include "validator/engine/state.h"

#include "reference/base/arena.h"

enum { MAX_STRIP_TILES = 512 };

static mc_tile *add_tile(mc_judge *judge)
{
    mc_media_map *const media_map = &judge->media_map;
    mc_tile *const tiles = mc_grow(media_map->tiles, &media_map->tile_capacity,
                                   media_map->tile_count + 1, sizeof *tiles, &judge->fault);
    if (!tiles) {
        return NULL;
    }
    media_map->tiles = tiles;
    return &tiles[media_map->tile_count++];
}

static void join(mc_tile *tile, const mc_tile *next)
{
    tile->state = next->state > tile->state ? next->state : tile->state;
    tile->corrected_lanes |= next->corrected_lanes;
    tile->count += next->count;
    tile->bytes += next->bytes;
}

static void extend_strip(mc_judge *judge, const mc_tile *tile)
{
    mc_media_map *const media_map = &judge->media_map;
    mc_tile *const tiles = media_map->tiles;
    if (media_map->tile_count > 0 &&
        tiles[media_map->tile_count - 1].count < (uint64_t)1 << media_map->tile_shift) {
        join(&tiles[media_map->tile_count - 1], tile);
        return;
    }
    if (media_map->tile_count == MAX_STRIP_TILES) {
        for (size_t i = 0; i < MAX_STRIP_TILES / 2; i++) {
            tiles[i] = tiles[2 * i];
            join(&tiles[i], &tiles[2 * i + 1]);
        }
        media_map->tile_count /= 2;
        media_map->tile_shift++;
    }
    mc_tile *const added = add_tile(judge);
    if (added) {
        *added = *tile;
    }
}

void mc_strip_tile(mc_judge *judge, const mc_record *record)
{
    const bool data = record->kind == MC_RECORD_DATA;
    if (!judge->result->map.layer_name) {
        const mc_tile_state state = record->bad         ? MC_TILE_BAD
                                    : record->corrected ? MC_TILE_CORRECTED
                                    : data              ? MC_TILE_GOOD
                                                        : MC_TILE_MARK;
        extend_strip(judge, &(mc_tile){.state = state,
                                       .corrected_lanes = record->corrected_lanes,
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
    mc_tile *const tile = judge->media_map.tile_count < MC_MAX_TILES ? add_tile(judge) : NULL;
    if (tile) {
        *tile = (mc_tile){state, station, layer, slot, .count = 1};
    }
}

static void lower_margin(mc_media_map *media_map, size_t index, double percent)
{
    if (!media_map->has_margin[index] || percent < media_map->margins[index]) {
        media_map->margins[index] = percent;
        media_map->has_margin[index] = true;
    }
}

void mc_at_station(mc_judge *judge, uint64_t station)
{
    mc_media_map *const media_map = &judge->media_map;
    for (; station >> media_map->margin_shift >= MC_MAX_MARGINS; media_map->margin_shift++) {
        for (size_t i = 1; i < MC_MAX_MARGINS; i++) {
            if (media_map->has_margin[i]) {
                media_map->has_margin[i] = false;
                lower_margin(media_map, i / 2, media_map->margins[i]);
            }
        }
    }
    media_map->station = station;
    media_map->at_station = true;
}

void mc_media_map_margin(mc_media_map *media_map, double percent)
{
    if (media_map->at_station) {
        lower_margin(media_map, (size_t)(media_map->station >> media_map->margin_shift), percent);
    }
}

void mc_media_map_finish(mc_judge *judge)
{
    mc_media_map *const media_map = &judge->media_map;
    mc_map *const map = &judge->result->map;
    mc_arena *const arena = judge->result->arena;
    mc_margin margins[MC_MAX_MARGINS];
    size_t count = 0;
    for (uint64_t i = 0; i < MC_MAX_MARGINS; i++) {
        if (media_map->has_margin[i]) {
            margins[count++] =
                (mc_margin){i << media_map->margin_shift, ((i + 1) << media_map->margin_shift) - 1,
                            media_map->margins[i]};
        }
    }
    map->station_name = map->station_name ? map->station_name : "block";
    map->margins = mc_arena_copy(arena, margins, count, sizeof *margins, &judge->fault);
    map->margin_count = map->margins ? count : 0;
    map->tiles = mc_arena_copy(arena, media_map->tiles, media_map->tile_count, sizeof(mc_tile),
                               &judge->fault);
    map->tile_count = map->tiles ? media_map->tile_count : 0;
    free(media_map->tiles);
    media_map->tiles = NULL;
}
