/* The ways in which a header may be divided into names. It need not be the way of the rows. */
#ifndef LAMELLA_TABLE_SPLIT_H
#define LAMELLA_TABLE_SPLIT_H

#include "table/lines.h"

enum { LAM_HEADER_SPLITS = 7 };

/* By the `way`-th of them; the first is `separator`. False if the line cannot be read so. */
bool lam_split_header(const lam_text_line *line, int way, char separator, lam_csv_row *row);

/* Names numbered from 1, on one line or several: "1:x 2:rho", or "Column 1: x". */
void lam_split_numbered(lam_span text, lam_csv_row *row);

#endif
