// A table that the library has read from a file.
#ifndef lamella_TextTable_h
#define lamella_TextTable_h

#include "ArrayNames.h"
#include "lamella/table.h"

namespace lamella {

struct TextTable : lam_table {
  TextTable() { static_cast<lam_table &>(*this) = {}; }
  TextTable(const TextTable &) = delete;
  TextTable &operator=(const TextTable &) = delete;
  ~TextTable() { lam_table_release(this); }

  Names ColumnNames() const {
    Names names;
    for (int i = 0; i < this->column_count; ++i) {
      names.emplace_back(this->columns[i].name);
    }
    return names;
  }

  // Null if there is no such column of numbers.
  const double *ValuesOf(const std::string &name) const {
    for (int i = 0; i < this->column_count; ++i) {
      if (name == this->columns[i].name) {
        return this->columns[i].values;
      }
    }
    return nullptr;
  }
};

} // namespace lamella

#endif
