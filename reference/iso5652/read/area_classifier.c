/* ISO 5652: from pieces to areas.
 *
 * What a tone is depends on what came before it. Until the first block or tape mark, a sparse
 * one is the ID burst, one in all tracks the ARA level burst, and one without tracks 1, 4 and 7
 * the ARA ID burst. After that it is a tape mark, or noise. Each area is held until the next
 * shows that it has ended, since a dropout can cut it in two. For example, two tones of 150 rows
 * in the tracks of a tape mark, 20 rows apart, are one tape mark with 20 missing pulses in each
 * track.
 *
 * The sizes here only tell one kind of area from another, so that an area which misses a limit
 * of clause 12 is still known. Each lies beyond the limit named beside it. By how much, and the
 * other thresholds, were chosen by trial on generated recordings. */
#include "reference/iso5652/read/area_classifier.h"

#include "reference/iso5652/read/burst_view.h"
#include "reference/iso5652/read/survey.h"

enum {
    MIN_ID_BURST_ROWS = 500,    /* 12.1: at least 15 300 */
    MAX_ID_BURST_ROWS = 45000,  /* if it is wide; an ARA level burst is longer */
    MIN_ARA_ROWS = 2000,        /* 12.3.2: at least 14 200; 12.5: a tape mark has at most 400 */
    MIN_ARA_ID_ROWS = 10000,    /* if the wrong tracks are erased */
    MIN_MARK_ROWS = 10,         /* 12.5: at least 250 */
    MIN_ODD_MARK_ROWS = 150,    /* if its tracks are not those of a tape mark */
    MAX_JOINED_MARK_ROWS = 450, /* 12.5: at most 400 */
    MARK_DROPOUT_NM = 280000,   /* 100 rows */
    DROPOUT_NM = MC_ISO5652_MAX_DROPOUT_ROWS * (MC_ISO5652_ROW_PM / 1000),
    LEAD_IN_DROPOUT_NM = 45000000
};

bool mc_iso5652_in_lead_in(const mc_iso5652_classifier *classifier)
{
    return classifier->stage < MC_ISO5652_AREA_BLOCK;
}

/* Noise is a few transitions, or in a few tracks. Even 200 cpi has one in every 90 rows. */
static bool is_recording(const mc_iso5652_area *area)
{
    enum { MIN_ROWS = 200, MIN_TRANSITIONS = 64, MIN_TRACKS = 4, MAX_ROWS_EACH = 6 };
    const uint64_t transitions = mc_iso5652_all_transitions(&area->survey);
    return area->rows >= MIN_ROWS && transitions >= MIN_TRANSITIONS &&
           mc_iso5652_count(area->survey.tracks) >= MIN_TRACKS &&
           transitions * MAX_ROWS_EACH >= area->rows;
}

/* The densest of the other methods, phase encoding, has 126 ftpmm. */
static bool is_too_dense(const mc_iso5652_classifier *classifier, const mc_iso5652_area *area)
{
    enum { MIN_SPACING_NM = 7000 };
    const uint64_t most = area->survey.transitions[mc_iso5652_busiest_lane(&area->survey)];
    return classifier->lengths_known &&
           (int64_t)most * MIN_SPACING_NM > area->end_nm - area->start_nm;
}

static bool report_area(mc_iso5652_classifier *classifier, mc_iso5652_area *area, mc_error *error)
{
    const bool ok = area->kind == MC_ISO5652_AREA_NONE ||
                    classifier->observer.area(classifier->observer.state, area, error);
    area->kind = MC_ISO5652_AREA_NONE;
    return ok;
}

static bool flush(mc_iso5652_classifier *classifier, mc_error *error)
{
    mc_iso5652_area *const stray = &classifier->stray;
    if (stray->kind != MC_ISO5652_AREA_NONE && !classifier->unfinished && is_recording(stray) &&
        !is_too_dense(classifier, stray)) {
        stray->kind = MC_ISO5652_AREA_FOREIGN;
        classifier->foreign = true;
    }
    return report_area(classifier, &classifier->held, error) &&
           report_area(classifier, stray, error);
}

bool mc_iso5652_release_block(mc_iso5652_classifier *classifier, mc_error *error)
{
    return classifier->held.kind != MC_ISO5652_AREA_BLOCK ||
           report_area(classifier, &classifier->held, error);
}

/* Whether two pieces together are no longer than a tape mark may be. */
static bool fit_in_one_mark(const mc_iso5652_area *first, const mc_iso5652_area *second)
{
    return (second->end_nm - first->start_nm) * 1000 <=
           (int64_t)MAX_JOINED_MARK_ROWS * first->longest_row_pm;
}

/* Whether `piece`, too short to be known as a tone, is an end that a dropout has parted from an ARA
 * burst: it has nothing but ONEs, in just that burst's tracks. */
static bool is_end_of(const mc_iso5652_area *piece, mc_iso5652_area_kind burst, int64_t distance_nm)
{
    const unsigned tracks = burst == MC_ISO5652_AREA_ARA_LEVEL ? MC_ISO5652_ALL_TRACKS
                            : burst == MC_ISO5652_AREA_ARA_ID  ? MC_ISO5652_ARA_ID_TRACKS
                                                               : 0;
    bool fits =
        tracks != 0 && piece->kind == MC_ISO5652_AREA_NOISE &&
        distance_nm < (piece->rows < MC_ISO5652_SLICE ? 2 * DROPOUT_NM : LEAD_IN_DROPOUT_NM);
    for (unsigned lane = 0; fits && lane < MC_ISO5652_TRACKS; lane++) {
        fits = piece->survey.missing_pulses[lane] == 0 &&
               (piece->survey.transitions[lane] > 0) == mc_iso5652_has(tracks, lane);
    }
    return fits;
}

static bool continues_held(const mc_iso5652_classifier *classifier, const mc_iso5652_area *area)
{
    const mc_iso5652_area *const held = &classifier->held;
    if (held->kind == MC_ISO5652_AREA_MARK) {
        return area->kind != MC_ISO5652_AREA_BLOCK && fit_in_one_mark(held, area);
    }
    const int64_t distance = area->start_nm - held->end_nm;
    return is_end_of(area, held->kind, distance) ||
           (area->kind == held->kind && area->kind < MC_ISO5652_AREA_BLOCK &&
            distance < LEAD_IN_DROPOUT_NM);
}

static bool add(mc_iso5652_classifier *classifier, mc_iso5652_area *area, mc_error *error)
{
    mc_iso5652_area *const stray = &classifier->stray;
    area->start_edge = classifier->start_edge;
    if (area->kind == MC_ISO5652_AREA_NOISE && !continues_held(classifier, area)) {
        if (stray->kind != MC_ISO5652_AREA_NONE && area->start_nm - stray->end_nm < DROPOUT_NM) {
            mc_iso5652_join_areas(stray, area);
            return true;
        }
        classifier->start_edge = MC_ISO5652_EDGE_SEEN;
        const bool ok = stray->kind == MC_ISO5652_AREA_NONE || flush(classifier, error);
        *stray = *area;
        return ok;
    }
    classifier->start_edge = MC_ISO5652_EDGE_SEEN;
    if (continues_held(classifier, area)) {
        if (stray->kind != MC_ISO5652_AREA_NONE) {
            mc_iso5652_join_areas(&classifier->held, stray);
            stray->kind = MC_ISO5652_AREA_NONE;
        }
        mc_iso5652_join_areas(&classifier->held, area);
        return true;
    }
    if (area->kind == MC_ISO5652_AREA_MARK
            ? stray->kind != MC_ISO5652_AREA_NONE && fit_in_one_mark(stray, area)
            : is_end_of(stray, area->kind, area->start_nm - stray->end_nm)) {
        stray->kind = area->kind;
        mc_iso5652_join_areas(stray, area);
        *area = *stray;
        stray->kind = MC_ISO5652_AREA_NONE;
    }
    const bool ok = flush(classifier, error);
    classifier->held = *area;
    classifier->stage = area->kind < MC_ISO5652_AREA_BLOCK ? area->kind : MC_ISO5652_AREA_BLOCK;
    classifier->unfinished = classifier->lost = classifier->foreign = false;
    return ok;
}

/* Whether an area starts where the gap after a readable block or a tape mark should still be. If
 * it is also malformed, it is taken for old recording that was not erased. That is one
 * departure, where a short gap and a bad block would be two. */
static bool starts_within_gap(const mc_iso5652_classifier *classifier, const mc_iso5652_area *area)
{
    const int64_t distance = area->start_nm - classifier->held.end_nm;
    return !mc_iso5652_in_lead_in(classifier) && !classifier->lost && distance >= MARK_DROPOUT_NM &&
           distance < MC_ISO5652_WITHIN_GAP_NM;
}

bool mc_iso5652_add_block(mc_iso5652_classifier *classifier, const mc_burst *view, int64_t from,
                          int64_t to, const mc_iso5652_block *block, mc_error *error)
{
    mc_iso5652_area area = {.kind = MC_ISO5652_AREA_BLOCK, .block = block};
    mc_iso5652_locate(view, from, to, &area);
    const bool fragment = block->lacks_preamble && block->status == MC_ISO5652_UNREADABLE;
    if (fragment && starts_within_gap(classifier, &area)) {
        return mc_iso5652_add_stray(classifier, view, from, to, error);
    }
    const bool ok = add(classifier, &area, error);
    classifier->unfinished = block->truncated;
    classifier->lost = block->status == MC_ISO5652_UNREADABLE;
    classifier->block_seen = true;
    return ok;
}

static unsigned tracks_unlike_mark(const mc_iso5652_area *area)
{
    return mc_iso5652_count(area->survey.tracks ^ MC_ISO5652_MARK_TRACKS);
}

static mc_iso5652_area_kind name_among_blocks(const mc_iso5652_classifier *classifier,
                                              const mc_iso5652_area *area)
{
    const unsigned unlike = tracks_unlike_mark(area);
    const bool after_foreign =
        classifier->foreign ||
        (classifier->stray.kind != MC_ISO5652_AREA_NONE && is_recording(&classifier->stray));
    /* Other methods have tones and tape marks of their own. */
    if (after_foreign &&
        (unlike > 0 || area->survey.missing_pulses[0] > area->survey.transitions[0] / 4)) {
        return MC_ISO5652_AREA_NOISE;
    }
    const bool malformed = unlike >= MC_ISO5652_QUORUM || area->rows < MIN_ODD_MARK_ROWS ||
                           (area->survey.tracks & MC_ISO5652_MARK_ERASED) != 0;
    if (malformed && starts_within_gap(classifier, area)) {
        return MC_ISO5652_AREA_NOISE;
    }
    const bool odd =
        unlike >= MC_ISO5652_QUORUM || (area->survey.tracks & MC_ISO5652_MARK_ERASED) != 0;
    return area->rows >= (odd ? MIN_ODD_MARK_ROWS : MIN_MARK_ROWS) ? MC_ISO5652_AREA_MARK
                                                                   : MC_ISO5652_AREA_NOISE;
}

/* Whether a tone in the lead-in is part of it, and not the tape's first tape mark. */
static bool belongs_to_lead_in(const mc_iso5652_classifier *classifier, const mc_iso5652_area *area)
{
    const unsigned tracks = area->survey.tracks;
    const bool held = classifier->held.kind != MC_ISO5652_AREA_NONE;
    const int64_t distance = area->start_nm - classifier->held.end_nm;
    if (tracks_unlike_mark(area) <= 1) {
        return area->rows >= MIN_ARA_ROWS && classifier->stage == MC_ISO5652_AREA_ARA_LEVEL;
    }
    if (area->rows >= MIN_ARA_ROWS) {
        return classifier->stage != MC_ISO5652_AREA_ARA_ID ||
               (held && distance < LEAD_IN_DROPOUT_NM);
    }
    if (classifier->start_edge != MC_ISO5652_EDGE_SEEN) {
        return (tracks == MC_ISO5652_ALL_TRACKS || tracks == MC_ISO5652_ARA_ID_TRACKS) &&
               (area->rows < MIN_ODD_MARK_ROWS || area->rows > MAX_JOINED_MARK_ROWS);
    }
    /* A dropout can part a short piece from either ARA burst. It has the tracks that are due. */
    const bool due =
        (tracks == MC_ISO5652_ALL_TRACKS && classifier->stage < MC_ISO5652_AREA_ARA_ID) ||
        (tracks == MC_ISO5652_ARA_ID_TRACKS && classifier->stage >= MC_ISO5652_AREA_ARA_LEVEL);
    const bool after_id = classifier->stage == MC_ISO5652_AREA_ID_BURST;
    return (due && after_id) || (held && distance < (due ? LEAD_IN_DROPOUT_NM : DROPOUT_NM));
}

static mc_iso5652_area_kind name_tone(const mc_iso5652_classifier *classifier,
                                      const mc_iso5652_area *area)
{
    const mc_iso5652_survey *const survey = &area->survey;
    if (!classifier->block_seen && area->shortest_row_pm > 2 * MC_ISO5652_ROW_PM) {
        return MC_ISO5652_AREA_NOISE;
    }
    /* So few rows of ONEs at the input's start are what is left of a postamble. */
    if (classifier->start_edge != MC_ISO5652_EDGE_SEEN && area->rows < MIN_ODD_MARK_ROWS &&
        mc_iso5652_count(survey->tracks) > MC_ISO5652_TRACKS - MC_ISO5652_QUORUM) {
        return MC_ISO5652_AREA_NOISE;
    }
    if (!mc_iso5652_in_lead_in(classifier) || !belongs_to_lead_in(classifier, area)) {
        return name_among_blocks(classifier, area);
    }
    const bool sparse = 5 * survey->transitions[mc_iso5652_busiest_lane(survey)] < 2 * area->rows;
    if (sparse && classifier->stage == MC_ISO5652_AREA_NONE && area->rows < MAX_ID_BURST_ROWS) {
        return MC_ISO5652_AREA_ID_BURST;
    }
    const bool fewer_tracks = classifier->held.kind == MC_ISO5652_AREA_ARA_LEVEL &&
                              (classifier->held.survey.tracks & ~survey->tracks) != 0;
    return classifier->stage == MC_ISO5652_AREA_ARA_ID ||
                   (survey->tracks & MC_ISO5652_ARA_ID_ERASED) == 0 ||
                   (fewer_tracks && area->rows >= MIN_ARA_ID_ROWS)
               ? MC_ISO5652_AREA_ARA_ID
               : MC_ISO5652_AREA_ARA_LEVEL;
}

bool mc_iso5652_add_tone(mc_iso5652_classifier *classifier, const mc_burst *view, int64_t from,
                         int64_t to, mc_error *error)
{
    mc_iso5652_area area = mc_iso5652_survey_rows(view, from, to);
    area.kind = name_tone(classifier, &area);
    if (area.kind == MC_ISO5652_AREA_ID_BURST) {
        mc_iso5652_survey_spacings(view, from, to, &area.survey);
    } else if (area.kind == MC_ISO5652_AREA_ARA_ID) {
        mc_iso5652_survey_ara_id(view, from, to, &area.survey);
    }
    return add(classifier, &area, error);
}

static bool is_id_burst(const mc_iso5652_classifier *classifier, const mc_iso5652_area *area)
{
    const mc_iso5652_survey *const survey = &area->survey;
    const unsigned lane = mc_iso5652_busiest_lane(survey);
    if (survey->spacings < MC_ISO5652_SLICE || 2 * survey->spacings < survey->transitions[lane]) {
        return false;
    }
    if (classifier->held.kind == MC_ISO5652_AREA_ID_BURST) {
        return lane == mc_iso5652_busiest_lane(&classifier->held.survey) &&
               (area->rows >= MIN_ID_BURST_ROWS ||
                area->start_nm - classifier->held.end_nm < DROPOUT_NM);
    }
    return area->rows >= MIN_ID_BURST_ROWS && classifier->stage == MC_ISO5652_AREA_NONE &&
           (mc_iso5652_has(MC_ISO5652_ID_TRACKS, lane) ||
            10 * survey->even_spacings >= 9 * survey->spacings);
}

bool mc_iso5652_add_narrow(mc_iso5652_classifier *classifier, const mc_burst *view, int64_t from,
                           int64_t to, mc_error *error)
{
    mc_iso5652_area area = mc_iso5652_survey_rows(view, from, to);
    if (classifier->stage <= MC_ISO5652_AREA_ID_BURST) {
        mc_iso5652_survey_spacings(view, from, to, &area.survey);
    }
    area.kind = is_id_burst(classifier, &area) ? MC_ISO5652_AREA_ID_BURST : MC_ISO5652_AREA_NOISE;
    return add(classifier, &area, error);
}

bool mc_iso5652_add_stray(mc_iso5652_classifier *classifier, const mc_burst *view, int64_t from,
                          int64_t to, mc_error *error)
{
    mc_iso5652_area area = mc_iso5652_survey_rows(view, from, to);
    area.kind = MC_ISO5652_AREA_NOISE;
    return add(classifier, &area, error);
}

bool mc_iso5652_end_areas(mc_iso5652_classifier *classifier, mc_iso5652_edge end_edge,
                          mc_error *error)
{
    (classifier->stray.kind != MC_ISO5652_AREA_NONE ? &classifier->stray : &classifier->held)
        ->end_edge = end_edge;
    return flush(classifier, error);
}
