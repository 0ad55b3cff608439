#include "reference/containers/container.h"

/* Those with a signature stand first, since finding one ends the search. */
/* clang-format off */
#define TABLE(ENTRY) \
    ENTRY(mc_cells_container) \
    ENTRY(mc_imd_container) \
    ENTRY(mc_td0_container) \
    ENTRY(mc_hfe_container) \
    ENTRY(mc_scp_container) \
    ENTRY(mc_mfi_container) \
    ENTRY(mc_hxc_mfm_container) \
    ENTRY(mc_dsk_container) \
    ENTRY(mc_a2r_container) \
    ENTRY(mc_fluxengine_container) \
    ENTRY(mc_fluxengine_sqlite_container) \
    ENTRY(mc_tbin_container) \
    ENTRY(mc_wav_container) \
    ENTRY(mc_flac_container) \
    ENTRY(mc_saleae_container) \
    ENTRY(mc_sal_container) \
    ENTRY(mc_sigrok_container) \
    ENTRY(mc_xlsx_container) \
    ENTRY(mc_vcd_container) \
    ENTRY(mc_kryoflux_container) \
    ENTRY(mc_d88_container) \
    ENTRY(mc_dmk_container) \
    ENTRY(mc_simh_container) \
    ENTRY(mc_e11_container) \
    ENTRY(mc_aws_container) \
    ENTRY(mc_het_container) \
    ENTRY(mc_tpc_container) \
    ENTRY(mc_saleae_csv_container) \
    ENTRY(mc_csv_container) \
    ENTRY(mc_sheet_container) \
    ENTRY(mc_drive_container) \
    ENTRY(mc_raw_container) \
    ENTRY(mc_bin_container)
/* clang-format on */

#define DECLARE(name) extern const mc_container name;
#define ADDRESS(name) &(name),
TABLE(DECLARE)
static const mc_container *const containers[] = {TABLE(ADDRESS)};

const mc_container *mc_container_at(size_t index)
{
    return index < MC_COUNT(containers) ? containers[index] : NULL;
}
