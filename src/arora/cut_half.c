/* The dissertation's cut: halve the cell across its longer side. No leaf may be empty, so while one
 * half has no site, the cut moves to the middle of the other half. */
#include "arora/cut.h"

Cut cut_half(const Cutter *cutter, const Region *region) {
    Range sites[2];
    cut_measure(cutter, region, sites);
    unsigned axis = range_size(region->sides[1]) > range_size(region->sides[0]);
    /* Sites in a row can only be parted across the row. */
    if (range_size(sites[axis]) < 0.5) {
        axis = !axis;
    }
    for (Range side = region->sides[axis];;) {
        double middle = (side.low + side.high) / 2;
        if (middle < sites[axis].low) {
            side.low = middle;
        } else if (middle >= sites[axis].high) {
            side.high = middle;
        } else {
            return (Cut){axis, middle};
        }
    }
}
