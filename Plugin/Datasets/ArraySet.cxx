#include "ArraySet.h"

#include "Failure.h"
#include "lamella/table.h"
#include "vtkDataSetAttributes.h"

#include <algorithm>

namespace lamella {
namespace {

std::array<double, 2> RangeOf(vtkDataArray *array, int component) {
  std::array<double, 2> range{};
  array->GetRange(range.data(), component);
  return range;
}

// Of a vector's magnitude.
std::array<double, 2> RangeOf(vtkDataArray *array) {
  return RangeOf(array, array->GetNumberOfComponents() > 1 ? -1 : 0);
}

void CheckLengths(vtkDataSetAttributes *columns) {
  for (int i = 1; i < columns->GetNumberOfArrays(); ++i) {
    const vtkIdType rows = columns->GetAbstractArray(0)->GetNumberOfTuples();
    if (columns->GetAbstractArray(i)->GetNumberOfTuples() < rows) {
      const char *name = columns->GetArrayName(i);
      Fail("Its column \"", name ? name : "",
           "\" is not filled, so the names may have shifted by a column, as a # before the "
           "header makes them. Read the file with LamellaTable.");
    }
  }
}

} // namespace

double Column::Of(const Item &item) const {
  double value = this->OnPoints ? 0 : this->At(item.Cell);
  for (vtkIdType i = 0; this->OnPoints && i < item.PointCount; ++i) {
    value += (this->At(item.Points[i]) - value) / static_cast<double>(i + 1);
  }
  return value;
}

bool Column::Varies() const {
  const auto range = this->Array ? RangeOf(this->Array, this->Component) : std::array<double, 2>{};
  return range[1] > range[0];
}

ArraySet::ArraySet(vtkDataSetAttributes *cells, vtkDataSetAttributes *items,
                   const AxialRequest &request, Findings &found)
    : Cells(cells), Items(items), Request(request), Found(found) {
  if (!cells) {
    CheckLengths(items);
  }
  // Selecting one array of a gauge selects that gauge.
  std::string gauge;
  for (const std::string &name : request.Selected) {
    gauge = gauge.empty() ? GaugeOf(name) : gauge;
  }
  for (vtkDataSetAttributes *arrays : {cells, items}) {
    for (int i = 0; arrays && i < arrays->GetNumberOfArrays(); ++i) {
      const std::string name = arrays->GetArrayName(i) ? arrays->GetArrayName(i) : "";
      if (!name.empty() && (gauge.empty() || GaugeOf(name).empty() || GaugeOf(name) == gauge)) {
        this->All.push_back(name);
      }
    }
  }
}

std::string ArraySet::Choose(const Sought &sought) const {
  const std::string &selected = this->Request.Selected[sought.What];
  return selected.empty() ? GuessArray(sought, this->All) : selected;
}

bool ArraySet::HasOnCells(const char *name) const {
  return this->Cells && this->Cells->HasArray(name);
}

vtkDataArray *ArraySet::Peek(const std::string &name) const {
  return (this->HasOnCells(name.c_str()) ? this->Cells : this->Items)->GetArray(name.c_str());
}

void ArraySet::CheckFilled(Quantity quantity, const std::string &name, vtkDataArray *array) const {
  for (const std::string &key : {name, std::string()}) {
    if (const auto misread = this->Request.MisreadColumns.find(key);
        misread != this->Request.MisreadColumns.end()) {
      Fail(misread->second);
    }
  }
  if (quantity == Quantity::Density && !this->Cells && RangeOf(array) == std::array<double, 2>{}) {
    Fail("Its column \"", name, "\" is 0 in every row, so it is not filled, or is no density.");
  }
}

Column ArraySet::Open(Quantity quantity, const std::string &name, int axis) {
  if (name.empty()) {
    return {};
  }
  const bool onCells = this->HasOnCells(name.c_str());
  if (!onCells && !this->Items->HasArray(name.c_str())) {
    Fail("It has no array \"", name, "\", which ", this->Request.PropertyOf(quantity),
         " selects. It has ", ListNames(this->All), ".");
  }
  vtkDataArray *array = this->Peek(name);
  if (!array) {
    Fail("Its array \"", name,
         "\" holds text, not numbers. If it is from a file of columns, try LamellaTable.");
  }
  const int components = array->GetNumberOfComponents();
  const bool isVector = quantity == Quantity::Velocity || quantity == Quantity::Momentum ||
                        quantity == Quantity::Position;
  if (components > 1 && !(isVector && components <= 3 && axis < components)) {
    Fail("Its array \"", name, "\" has ", components, " components, which does not suit ",
         this->Request.PropertyOf(quantity), ".");
  }
  Column column{name, array, !onCells, components > 1 ? axis : 0};
  this->CheckFilled(quantity, name, array);
  this->Convert(quantity, column);
  this->Used.insert(name);
  return column;
}

void ArraySet::Convert(Quantity quantity, Column &column) {
  if (this->Request.Conversion == Units::AsWritten ||
      (quantity == Quantity::Position && !this->Request.ConvertsPosition) ||
      (quantity == Quantity::Time && !this->Request.ConvertsTime)) {
    return;
  }
  const lam_title title = lam_title_of(column.Name.c_str());
  if (HasUnitOf(quantity, column.Name)) {
    column.Scale = title.scale;
    column.Offset = title.offset;
    this->Found.Is.HasUnit[quantity] = true;
    this->Found.Conversions[quantity] = title.scale != 1 || title.offset != 0 ? column.Name : "";
  } else if (title.in_brackets && *title.unit && GaugeOf(column.Name).empty() &&
             *SiUnitOf(quantity) && this->Request.Conversion == Units::Automatic &&
             this->Used.count(column.Name) == 0) {
    this->Found.Notes += std::string("\"") + title.unit + "\" in \"" + column.Name +
                         "\" is not a known unit of " + NameOf(quantity) +
                         ", so the values are used as written. If that is right, set Units.\n";
  }
}

Names ArraySet::Unused() const {
  Names unused;
  for (const std::string &name : this->All) {
    vtkDataArray *array = this->Peek(name);
    if (this->Used.count(name) > 0 || std::count(unused.begin(), unused.end(), name) > 0) {
      continue;
    }
    const auto isCopy = [&](const std::string &used) {
      const auto range = RangeOf(array);
      return range[1] > range[0] && range == RangeOf(this->Peek(used));
    };
    // One cell of text makes ParaView's CSV reader take a whole column for text.
    if (array ? RangeOf(array) != std::array<double, 2>{} &&
                    std::none_of(this->Used.begin(), this->Used.end(), isCopy)
              : SoundsLikeMotion(name)) {
      unused.push_back(name);
    }
  }
  return unused;
}

} // namespace lamella
