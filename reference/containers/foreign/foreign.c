#include "reference/containers/foreign/foreign.h"

#include "reference/containers/container.h"
#include "reference/containers/foreign/structures.h"

#include <string.h>

typedef struct signature {
    size_t at, size;
    const char *bytes;
} signature;

/* A file is of the first format whose signature and test both hold. Either may be missing. */
typedef struct format {
    mc_file_kind kind;
    signature signature;
    const char *title;
    const char *advice;
    bool (*test)(mc_source *source);
} format;

/* A format that is a zip archive, known by two of its members. */
typedef struct package {
    mc_file_kind kind;
    const char *members[2];
    const char *title;
    const char *advice;
    const char *start; /* of the first of them, if that matters */
} package;

static const char by_floptool[] = "MAME's floptool converts it to MFI";
static const char by_hxc[] = "the HxC software (hxcfe) converts it to HFE or SCP";
static const char by_dsktrans[] = "LibDsk's dsktrans converts it to IMD";
static const char not_ours[] = "its medium follows none of our standards";
static const char unpack[] = "unpack it, or pack its files as zip, 7z or tar";
static const char save_sheet[] = "if it is a sheet of measurements, save it as .xlsx or CSV";
static const char download[] = "the file itself is missing: download it again";

// clang-format off
#define AT(offset, bytes) {offset, sizeof(bytes) - 1, bytes}
#define STARTS(bytes) AT(0, bytes)
#define ANY {0, 0, ""}
#define COMPOUND STARTS("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1")
#define IMAGE MC_FILE_OTHER_IMAGE
#define STAND_IN MC_FILE_STAND_IN
#define DOCUMENT MC_FILE_DOCUMENT

static const format formats[] = {
    /* Disks */
    {IMAGE, STARTS("86BF"), "an 86F disk image of 86Box", by_floptool, NULL},
    {IMAGE, STARTS("CQ\x14"), "a CopyQM disk image", by_dsktrans, NULL},
    {IMAGE, STARTS("PSI \0\0\0"), "a PSI sector image of PCE", "PCE's psi converts it to IMD", NULL},
    {IMAGE, STARTS("PFDC"), "a PFDC sector image of PCE", "PCE's psi converts it to IMD", NULL},
    {IMAGE, STARTS("PRI \0\0\0"), "a PRI track image of PCE",
     "PCE's pri decodes it to PSI, and its psi converts that to IMD", NULL},
    {IMAGE, STARTS("PFI \0\0\0"), "a PFI flux image of PCE", "PCE's pfi converts it to SCP", NULL},
    {IMAGE, STARTS("DFER"), "a DiscFerret flux image of the old kind", by_hxc, NULL},
    {IMAGE, STARTS("DFE2"), "a DiscFerret flux image", by_floptool, NULL},
    {IMAGE, STARTS("CHKH"), "an HxC stream of one track", by_hxc, NULL},
    {IMAGE, STARTS("AFI_FLOPPY_IMG"), "an AFI disk image of HxC", by_hxc, NULL},
    {IMAGE, STARTS("CAPS\0\0\0\x0C"), "an IPF or CT Raw disk image",
     "with the CAPS library, Greaseweazle's gw converts it to SCP", NULL},
    {IMAGE, STARTS("MOOF\xFF\n\r\n"), "a MOOF disk image of Applesauce", by_floptool, NULL},
    {IMAGE, STARTS("RSY\0"), "an STX disk image of Pasti", by_hxc, NULL},
    {IMAGE, STARTS("\x0E\x0F"), "an MSA disk image of the Atari ST", by_floptool, mc_is_msa},
    {IMAGE, STARTS("Formatted Disk Image file"), "an FDI disk image of Disk2FDI",
     "capture the disk again as SCP or KryoFlux", NULL},
    {IMAGE, ANY, "an FDI disk image of Anex86", by_floptool, mc_is_anex86},
    {IMAGE, STARTS("T98FDDIMAGE.R"), "an NFD disk image of T98-Next", by_floptool, NULL},
    {IMAGE, AT(0xAB, "DIFC HEADER"), "a DIM disk image of the X68000", by_floptool, NULL},
    {IMAGE, STARTS("ACT Apricot disk image"), "an ApriDisk image", by_dsktrans, NULL},
    {IMAGE, STARTS("LBS\1"), "an LDBS disk image of LibDsk", by_dsktrans, NULL},
    {IMAGE, STARTS("MFM_DISK"), "a disk image of the Oric", by_floptool, NULL},
    {IMAGE, ANY, "a Disk Copy 4.2 image", by_floptool, mc_is_disk_copy},
    {IMAGE, STARTS("WOZ1\xFF\n\r\n"), "a WOZ disk image of the Apple II", not_ours, NULL},
    {IMAGE, STARTS("WOZ2\xFF\n\r\n"), "a WOZ disk image of the Apple II", not_ours, NULL},
    {IMAGE, STARTS("2IMG"), "a 2IMG disk image of the Apple II", not_ours, NULL},
    {IMAGE, STARTS("GCR-1541"), "a G64 disk image of the Commodore 1541", not_ours, NULL},
    {IMAGE, STARTS("GCR-1571"), "a G71 disk image of the Commodore 1571", not_ours, NULL},
    {IMAGE, STARTS("P64-1541"), "a P64 flux image of the Commodore 1541", not_ours, NULL},
    {IMAGE, STARTS("MNIB-1541-RAW"), "a NIB disk image of the Commodore 1541", not_ours, NULL},
    {IMAGE, STARTS("UAE-1ADF"), "an extended ADF disk image of the Amiga", not_ours, NULL},
    {IMAGE, STARTS("UAE--ADF"), "an extended ADF disk image of the Amiga", not_ours, NULL},
    {IMAGE, STARTS("DMS!"), "a DMS disk image of the Amiga", not_ours, NULL},
    {IMAGE, STARTS("AT8X"), "an ATX disk image of the 8-bit Atari", not_ours, NULL},
    {IMAGE, STARTS("\x96\x02"), "an ATR disk image of the 8-bit Atari", not_ours, mc_is_atr},
    {IMAGE, STARTS("MComprHD"), "a CHD image of MAME", not_ours, NULL},
    {IMAGE, AT(32768, "\1CD001"), "an ISO 9660 image of a CD", "copy out any images that it holds", NULL},

    /* Tapes */
    {IMAGE, STARTS("C64-TAPE-RAW"), "a TAP image of a Commodore cassette", not_ours, NULL},
    {IMAGE, STARTS("C16-TAPE-RAW"), "a TAP image of a Commodore cassette", not_ours, NULL},
    {IMAGE, STARTS("ZXTape!\x1A"), "a TZX image of a cassette", not_ours, NULL},
    {IMAGE, ANY, "a P7B image of a 7-track tape",
     "none of our standards has 7 tracks, and SIMH's simulators of IBM's 7000 series read it", mc_is_p7b},

    /* Archives, which may hold images */
    {IMAGE, STARTS("Rar!\x1A\x07"), "a RAR archive", unpack, NULL},
    {IMAGE, STARTS("MSCF\0\0\0\0"), "a Cabinet archive", unpack, NULL},
    {IMAGE, AT(2, "-lh0-"), "an LHA archive", unpack, NULL},
    {IMAGE, AT(2, "-lh1-"), "an LHA archive", unpack, NULL},
    {IMAGE, AT(2, "-lh5-"), "an LHA archive", unpack, NULL},
    {IMAGE, AT(20, "\xDC\xA7\xC4\xFD"), "a Zoo archive", unpack, NULL},
    {IMAGE, STARTS("SIT!"), "a StuffIt archive", unpack, NULL},
    {IMAGE, STARTS("StuffIt (c)"), "a StuffIt archive", unpack, NULL},
    {IMAGE, STARTS("LZIP\1"), "a file packed by lzip", "unpack it with 'lzip -d'", NULL},
    {IMAGE, STARTS("\x04\x22\x4D\x18"), "a file packed by LZ4", "unpack it with 'lz4 -d'", NULL},

    /* What is left where a file was not fetched */
    {STAND_IN, STARTS("version https://git-lfs.github.com/spec/"), "a Git LFS pointer",
     "the file itself is missing: fetch it with 'git lfs pull'", NULL},
    {STAND_IN, ANY, "a git-annex pointer",
     "the file itself is missing: fetch it with 'git annex get'", mc_is_annex_pointer},
    {STAND_IN, ANY, "a web page", download, mc_is_web_page},
    {STAND_IN, ANY, "a web server's error message", download, mc_is_server_error},

    /* Documents and other sidecars */
    {DOCUMENT, COMPOUND, "an Excel 97-2003 workbook (.xls)", save_sheet, mc_has_workbook_stream},
    {DOCUMENT, COMPOUND, "an encrypted Office document",
     "if it is a sheet of measurements, save it without a password", mc_has_encrypted_package},
    {DOCUMENT, COMPOUND, "a Microsoft compound document", NULL, NULL},
    {DOCUMENT, STARTS("%PDF-"), "a PDF document", NULL, NULL},
    {DOCUMENT, STARTS("{\\rtf"), "an RTF document", NULL, NULL},
    {DOCUMENT, STARTS("\x89PNG\r\n\x1A\n"), "a PNG picture", NULL, NULL},
    {DOCUMENT, STARTS("\xFF\xD8\xFF"), "a JPEG picture", NULL, NULL},
    {DOCUMENT, STARTS("GIF87a"), "a GIF picture", NULL, NULL},
    {DOCUMENT, STARTS("GIF89a"), "a GIF picture", NULL, NULL},
    {DOCUMENT, STARTS("II*\0"), "a TIFF picture", NULL, NULL},
    {DOCUMENT, STARTS("MM\0*"), "a TIFF picture", NULL, NULL},
    {DOCUMENT, AT(8, "WEBPVP8"), "a WebP picture", NULL, NULL},
    {DOCUMENT, AT(4, "ftyp"), "an MPEG-4 film or HEIF picture", NULL, NULL},
    {DOCUMENT, STARTS("SQLite format 3\0"), "an SQLite database", NULL, NULL},
    {DOCUMENT, STARTS("PAR2\0PKT"), "a PAR2 recovery file", NULL, NULL},
    {DOCUMENT, STARTS("\0\5\x16\7"), "an AppleDouble file of attributes", NULL, NULL},
    {DOCUMENT, STARTS("\0\0\0\1Bud1"), "a Finder file of folder settings", NULL, NULL},
    {DOCUMENT, STARTS("<?xml"), "an XML document", NULL, NULL},
    {DOCUMENT, ANY, "plain text", NULL, mc_is_plain_text},
};

static const package packages[] = {
    {IMAGE, {"header", "session"}, "a DSView session", "export it from DSView as VCD or CSV", "[version]"},
    {DOCUMENT, {"mimetype", "content.xml"}, "an OpenDocument spreadsheet (.ods)", save_sheet,
     "application/vnd.oasis.opendocument.spreadsheet"},
    {DOCUMENT, {"mimetype", "content.xml"}, "an OpenDocument file", NULL, ""},
    {DOCUMENT, {"[Content_Types].xml", "xl/workbook.bin"}, "a binary Excel workbook (.xlsb)", save_sheet, ""},
    {DOCUMENT, {"[Content_Types].xml", "word/document.xml"}, "a Word document", NULL, ""},
    {DOCUMENT, {"[Content_Types].xml", "ppt/presentation.xml"}, "a PowerPoint presentation", NULL, ""},
};
// clang-format on

static bool is_signed(mc_source *source, signature wanted)
{
    const uint8_t *data;
    const size_t end = wanted.at + wanted.size;
    return wanted.size == 0 || (mc_source_peek(source, end, &data) >= end &&
                                memcmp(data + wanted.at, wanted.bytes, wanted.size) == 0);
}

static bool name_it(mc_file_kind kind, const char *title, const char *advice, mc_error *error)
{
    static const char *const endings[] = {[IMAGE] = ", which we do not read",
                                          [STAND_IN] = "",
                                          [DOCUMENT] =
                                              ", not an image, capture or sheet that we read"};
    mc_error_store_unknown(error, kind, "this is %s%s%s%s", title, endings[kind],
                           advice ? "; " : "", advice ? advice : "");
    return true;
}

static bool is_named_as_image(const char *name)
{
    const char *const dot = strrchr(name, '.');
    const mc_container *const container = dot ? mc_container_named(dot + 1) : NULL;
    return container && mc_container_holds_images(container) && !mc_ends_with(name, ".bin");
}

bool mc_name_foreign_file(mc_source *source, const char *name, mc_error *error)
{
    for (const format *known = formats; known < formats + MC_COUNT(formats); known++) {
        if (!is_signed(source, known->signature) || (known->test && !known->test(source))) {
            continue;
        }
        if (known->test == mc_is_web_page &&
            (mc_ends_with(name, "html") || mc_ends_with(name, ".htm"))) {
            return name_it(DOCUMENT, known->title, NULL, error);
        }
        if (known->test == mc_is_plain_text && is_named_as_image(name)) {
            return name_it(STAND_IN, "plain text under the name of an image",
                           "read it, as it may say why the image is missing", error);
        }
        return name_it(known->kind, known->title, known->advice, error);
    }
    return false;
}

static bool is_package(mc_file_set *file_set, const package *known)
{
    size_t index;
    if (!mc_file_set_find(file_set, known->members[1], &index) ||
        !mc_file_set_find(file_set, known->members[0], &index)) {
        return false;
    }
    mc_source *const member = mc_file_set_member(file_set, index, &(mc_error){0});
    const bool starts =
        member && is_signed(member, (signature){0, strlen(known->start), known->start});
    mc_source_close(member);
    return starts;
}

bool mc_name_foreign_archive(mc_file_set *file_set, mc_error *error)
{
    for (const package *known = packages; known < packages + MC_COUNT(packages); known++) {
        if (is_package(file_set, known)) {
            return name_it(known->kind, known->title, known->advice, error);
        }
    }
    return false;
}
