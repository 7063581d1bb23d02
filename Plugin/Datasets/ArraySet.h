// The arrays of one dataset or table, found by name and read in SI.
#ifndef lamella_ArraySet_h
#define lamella_ArraySet_h

#include "AxialRequest.h"
#include "vtkDataArray.h"

#include <set>

class vtkDataSetAttributes;

namespace lamella {

// A cell and its points, or one row or point.
struct Item {
  vtkIdType Cell;
  const vtkIdType *Points;
  vtkIdType PointCount;
};

// One component of an array. Without an array it is 0 everywhere.
struct Column {
  explicit operator bool() const { return this->Array != nullptr; }

  double At(vtkIdType index) const {
    return this->Array
               ? this->Scale * this->Array->GetComponent(index, this->Component) + this->Offset
               : 0;
  }

  // The cell's value, or the mean over the points.
  double Of(const Item &item) const;

  bool Varies() const;

  std::string Name;
  vtkDataArray *Array = nullptr;
  bool OnPoints = false;
  int Component = 0;
  double Scale = 1;
  double Offset = 0;
};

class ArraySet {
public:
  // `cells` is null for rows and loose points. Throws if a table's columns differ in length.
  ArraySet(vtkDataSetAttributes *cells, vtkDataSetAttributes *items, const AxialRequest &request,
           Findings &found);

  const Names &AllNames() const { return this->All; }

  // The selected name, or else the guess; empty for neither.
  std::string Choose(const Sought &sought) const;

  // Null if there is no such array of numbers.
  vtkDataArray *Peek(const std::string &name) const;

  // Counts the array as used, and converts its unit. `axis` picks the component of a vector.
  // An empty name gives an empty column. Throws if the array does not suit the quantity.
  Column Open(Quantity quantity, const std::string &name, int axis = 0);

  // The arrays that are neither used nor 0 throughout, nor a copy of one that is used.
  Names Unused() const;

  bool HasOnCells(const char *name) const;

private:
  void CheckFilled(Quantity quantity, const std::string &name, vtkDataArray *array) const;
  void Convert(Quantity quantity, Column &column);

  vtkDataSetAttributes *Cells;
  vtkDataSetAttributes *Items;
  const AxialRequest &Request;
  Findings &Found;
  Names All;
  std::set<std::string> Used;
};

} // namespace lamella

#endif
