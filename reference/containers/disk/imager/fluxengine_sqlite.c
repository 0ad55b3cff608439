/* FluxEngine's older .flux: an SQLite database with a row for each track.
 *
 * SQLite gets a read-only copy in memory, so it opens no file and the input may be a pipe. A
 * database can hold programs of its own; views, triggers and virtual tables are therefore turned
 * off, and the steps that SQLite may take are counted. */
#include "reference/containers/disk/imager/fluxengine.h"
#include "reference/containers/disk/inflate.h"
#include "reference/containers/disk/spoilt.h"
#include "reference/containers/state.h"

#include <inttypes.h>
#include <sqlite3.h>

enum {
    HEADER_SIZE = 100,
    MAX_PAGE_SIZE = 1 << 16,
    MAX_FILE_SIZE = 1 << 29,
    MAX_TRACK_BYTES = 1 << 24,
    MAX_SQL_LENGTH = 4096,
    MAX_EXPRESSION_DEPTH = 10,
    MAX_STEPS = 200000, /* a disk takes some thousands */
    STEPS_AT_ONCE = 100
};

/* Offsets in the header. */
enum { PAGE_SIZE_AT = 16, JOURNAL_MODES_AT = 18, PAGES_AT = 28 };

enum { VERSION_EVENTS = 2, VERSION_FLAGS = 3 };
enum { STORED_PLAIN = 0, STORED_ZLIB = 1 };

typedef struct reader {
    mc_input *input;
    mc_buffer file, plain;
    sqlite3 *database;
    sqlite3_stmt *rows;
    unsigned steps;
    mc_fluxengine_code code;
    mc_readings readings;
} reader;

/* The first page holds the definitions of the tables. */
static int probe(mc_source *source, const char *name)
{
    (void)name;
    static const char signature[] = "SQLite format 3";
    static const char table[] = "CREATE TABLE zdata";
    const uint8_t *data = NULL;
    if (mc_source_peek(source, sizeof signature, &data) < sizeof signature ||
        memcmp(data, signature, sizeof signature) != 0) {
        return MC_BID_NONE;
    }
    const size_t size = mc_min_size(mc_source_peek(source, MAX_PAGE_SIZE, &data), MAX_PAGE_SIZE);
    return memmem(data, size, table, sizeof table - 1) ? MC_BID_SIGNATURE : MC_BID_NONE;
}

static bool refuse(const reader *self, mc_error *error)
{
    const int code = self->database ? sqlite3_errcode(self->database) : SQLITE_NOMEM;
    if (code == SQLITE_INTERRUPT) {
        return MC_ERROR(error, MC_ERROR_LIMIT, "a database may take %d steps to read", MAX_STEPS);
    }
    return MC_ERROR(error, code == SQLITE_NOMEM ? MC_ERROR_MEMORY : MC_ERROR_CORRUPT,
                    "SQLite cannot read the database: %s", sqlite3_errmsg(self->database));
}

static int count_steps(void *state)
{
    reader *const self = state;
    self->steps += STEPS_AT_ONCE;
    return self->steps > MAX_STEPS;
}

/* Makes `sql` the statement in hand. */
static bool ask(reader *self, const char *sql, mc_error *error)
{
    sqlite3_finalize(self->rows);
    return sqlite3_prepare_v2(self->database, sql, -1, &self->rows, NULL) == SQLITE_OK ||
           refuse(self, error);
}

static bool next_row(const reader *self, mc_error *error)
{
    const int result = sqlite3_step(self->rows);
    return result == SQLITE_ROW || (result != SQLITE_DONE && refuse(self, error));
}

static bool read_track(reader *self, mc_flux *flux, mc_error *error)
{
    const uint8_t *data = sqlite3_column_blob(self->rows, 2);
    size_t size = (size_t)sqlite3_column_bytes(self->rows, 2);
    const int storage = sqlite3_column_int(self->rows, 3);
    if (!data || (storage != STORED_PLAIN && storage != STORED_ZLIB)) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "the track has %zu bytes and compression %d", size,
                        storage);
    }
    if (storage == STORED_ZLIB) {
        if (!mc_inflate_track(self->input, data, size, MAX_TRACK_BYTES, &self->plain, error)) {
            return false;
        }
        data = self->plain.data;
        size = self->plain.size;
    }
    const bool played = mc_fluxengine_play(&self->readings, self->code, data, size, flux, error);
    flux->partial = flux->end == 0;
    return played;
}

static bool next_track(void *state, mc_track *track, mc_error *error)
{
    reader *const self = state;
    if (!next_row(self, error)) {
        mc_readings_remark(&self->readings, self->input->context);
        return false;
    }
    const bool numbers = sqlite3_column_type(self->rows, 0) == SQLITE_INTEGER &&
                         sqlite3_column_type(self->rows, 1) == SQLITE_INTEGER;
    const int64_t cylinder = sqlite3_column_int64(self->rows, 0);
    const int64_t side = sqlite3_column_int64(self->rows, 1);
    if (!numbers || cylinder < 0 || cylinder >= MC_MAX_CYLINDERS || side < 0 || side >= MC_SIDES) {
        return MC_ERROR(error, MC_ERROR_CORRUPT,
                        "table zdata: track %" PRId64 " and side %" PRId64
                        " are no place on a disk",
                        cylinder, side);
    }
    mc_error fault = {0};
    mc_track_begin(track, MC_TRACK_FLUX, (unsigned)cylinder, (unsigned)side);
    return read_track(self, &track->flux, &fault) ||
           mc_pass_spoilt_track(self->input, track, &fault, error);
}

static bool load(reader *self, mc_error *error)
{
    mc_buffer *const file = &self->file;
    if (!mc_source_read_all(self->input->source, MAX_FILE_SIZE, file, error)) {
        return false;
    }
    const bool headed = file->size >= HEADER_SIZE;
    const uint64_t page = headed ? mc_be16(file->data + PAGE_SIZE_AT) : 0;
    if (!headed ||
        (page == 1 ? MAX_PAGE_SIZE : page) * mc_be32(file->data + PAGES_AT) > file->size) {
        return MC_ERROR_AT(error, MC_ERROR_CUT, file->size, "the file ends before its last page");
    }
    memset(file->data + JOURNAL_MODES_AT, 1, 2); /* a database in memory has no write-ahead log */
    if (sqlite3_open_v2(":memory:", &self->database, SQLITE_OPEN_READWRITE, NULL) != SQLITE_OK) {
        return refuse(self, error);
    }
    sqlite3 *const database = self->database;
    sqlite3_db_config(database, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
    sqlite3_db_config(database, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
    sqlite3_db_config(database, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
    sqlite3_db_config(database, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    sqlite3_drop_modules(database, NULL);
    sqlite3_limit(database, SQLITE_LIMIT_LENGTH, MAX_TRACK_BYTES);
    sqlite3_limit(database, SQLITE_LIMIT_SQL_LENGTH, MAX_SQL_LENGTH);
    sqlite3_limit(database, SQLITE_LIMIT_EXPR_DEPTH, MAX_EXPRESSION_DEPTH);
    sqlite3_progress_handler(database, STEPS_AT_ONCE, count_steps, self);
    const sqlite3_int64 size = (sqlite3_int64)file->size;
    return (sqlite3_deserialize(database, "main", file->data, size, size,
                                SQLITE_DESERIALIZE_READONLY) == SQLITE_OK &&
            sqlite3_exec(database, "PRAGMA cell_size_check = ON; PRAGMA temp_store = MEMORY", NULL,
                         NULL, NULL) == SQLITE_OK) ||
           refuse(self, error);
}

/* A spoilt page can hide rows without an error, but then pages are left over. */
static bool check_pages(reader *self, mc_error *error)
{
    if (!ask(self, "PRAGMA quick_check(1)", error) || !next_row(self, error)) {
        return !mc_failed(error);
    }
    const char *const answer = (const char *)sqlite3_column_text(self->rows, 0);
    if (answer && strcmp(answer, "ok") != 0) {
        const char *const line = strrchr(answer, '\n');
        mc_notice(self->input->context, MC_NOTICE_CORRUPT, NULL,
                  "SQLite finds the database corrupt: %s", line ? line + 1 : answer);
    }
    return true;
}

static bool read_version(reader *self, mc_error *error)
{
    int version = 0; /* which has no properties */
    if (sqlite3_table_column_metadata(self->database, "main", "properties", NULL, NULL, NULL, NULL,
                                      NULL, NULL) == SQLITE_OK &&
        ask(self, "SELECT value FROM properties WHERE key = 'version'", error) &&
        next_row(self, error)) {
        version = sqlite3_column_int(self->rows, 0);
    }
    self->code = version == VERSION_EVENTS ? MC_FLUXENGINE_EVENTS : MC_FLUXENGINE_FLAGS;
    return version == VERSION_EVENTS || version == VERSION_FLAGS ||
           MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                    "version %d of FluxEngine's database is not read, only 2 and 3", version);
}

static void release(void *state)
{
    reader *const self = state;
    if (self) {
        sqlite3_finalize(self->rows);
        sqlite3_close(self->database);
        mc_buffer_free(&self->file);
        mc_buffer_free(&self->plain);
        mc_readings_free(&self->readings);
    }
    free(self);
}

static bool open_sqlite(mc_input *input, mc_error *error)
{
    reader *const self = mc_input_state(input, sizeof *self, error);
    input->release = release;
    if (!self) {
        return false;
    }
    self->input = input;
    input->tracks = (mc_track_reader){self, next_track};
    return load(self, error) && check_pages(self, error) && read_version(self, error) &&
           ask(self, "SELECT track, side, data, compression FROM zdata", error);
}

const mc_container mc_fluxengine_sqlite_container = {
    .id = "fluxengine-db",
    .title = "FluxEngine flux database",
    .stream = MC_STREAM_TRACKS,
    .evidence = MC_EVIDENCE_FLUX,
    .probe = probe,
    .open = open_sqlite,
};
