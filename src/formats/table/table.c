#include "formats/table/table.h"

#include "formats/format.h"

/* Its readers find the separator, so they serve TSV too. */
const Format csv_format = {
    .name = "csv",
    .sniff = table_sniff,
    .read = table_read,
    .read_tours = table_read_tours,
    .write = table_write_csv,
    .write_tour = table_write_csv_tour,
};

const Format tsv_format = {
    .name = "tsv",
    .write = table_write_tsv,
    .write_tour = table_write_tsv_tour,
};
