#ifndef LAMELLA_TABLE_TITLE_H
#define LAMELLA_TABLE_TITLE_H

#include "lamella/table.h"
#include "text/text.h"

lam_title lam_title_of_span(lam_span name);

/* Removes a column's number, as in "2:", "2 =", "2)", "(2)", "[2]" or "[2]=". -1 for none. */
int lam_take_column_number(lam_span *text);

#endif
