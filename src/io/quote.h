/* Users' text, written so that it stays text, and numbers that ignore the locale. */
#pragma once

#include <stdio.h>

/* One CSV field, quoted if it needs to be. Text that a spreadsheet would run as a formula gets a
 * leading apostrophe; numbers such as -1.5 do not. */
void quote_csv(FILE *stream, const char *text, char separator);

/* A JSON string with its quotes. Bytes that are not UTF-8 become U+FFFD. */
void quote_json(FILE *stream, const char *text);

/* The text of an XML element. What XML cannot hold (most control characters, and bytes that are not
 * UTF-8) becomes U+FFFD. */
void quote_xml(FILE *stream, const char *text);

/* The same for the value of an attribute, with its quotes. */
void quote_xml_attribute(FILE *stream, const char *text);

/* A copy, to be freed with g_free, that is valid UTF-8 with spaces for control characters: safe on
 * a terminal, in a one-line header and in a caption. */
char *quote_printable(const char *text);
