/* Who may use a file, handed on to the file that replaces it. For io/output.c. */
#pragma once

#include <sys/stat.h>

/* Gives the open file `heir` the owner, group and permissions of the file at `path`, and on Linux
 * its access control list and extended attributes, as far as this user and this disk allow. */
void attributes_copy(const char *path, const struct stat *status, int heir);
